; Echoes what you type in capitals, at 9600 baud, sleeping between the bytes.
; Press F5, then type or paste into the terminal "Probe51 UART".

CR      EQU     13
LF      EQU     10

head    DATA    30h             ; where the next byte joins the queue
tail    DATA    31h             ; the next byte to leave it
queue   DATA    40h             ; a ring of 64 bytes, up to 7Fh
sending BIT     00h

        ORG     0
        LJMP    main
        ORG     SINT
        LJMP    serial

main:   MOV     head,#queue
        MOV     tail,#queue
        MOV     TMOD,#20h       ; timer 1 reloads itself,
        MOV     TH1,#0FDh       ; for 9600 baud at 11.0592 MHz
        MOV     TL1,#0FDh
        SETB    TR1
        MOV     SCON,#50h       ; 8 data bits, receiver on

        MOV     DPTR,#hello
greet:  CLR     A
        MOVC    A,@A+DPTR
        JZ      listen
        ACALL   put
        INC     DPTR
        SJMP    greet

listen: SETB    ES
        SETB    EA
sleep:  ORL     PCON,#01h       ; idle until the next interrupt
        SJMP    sleep

; One vector serves both directions. The main loop needs no register, so none is saved.
serial: JBC     RI,received
        JBC     TI,sent
        RETI

received:
        MOV     A,SBUF
        CJNE    A,#CR,letter
        ACALL   put
        MOV     A,#LF           ; Enter begins a new line
letter: CJNE    A,#'a',$+3      ; sets C if A is lower
        JC      echo
        CJNE    A,#'z'+1,$+3
        JNC     echo
        CLR     ACC.5           ; a to z become A to Z
echo:   ACALL   put
        RETI

sent:   MOV     A,tail
        CJNE    A,head,next
        CLR     sending
        RETI
next:   MOV     R0,A
        MOV     SBUF,@R0
        MOV     R0,#tail
        ACALL   advance
        RETI

; Adds A to the queue, and wakes the transmitter if it rests.
put:    MOV     R0,head
        MOV     @R0,A
        MOV     R0,#head
        ACALL   advance
        JB      sending,queued
        SETB    sending
        SETB    TI
queued: RET

; Moves the pointer at R0 one place round the ring.
advance:
        INC     @R0
        CJNE    @R0,#queue+64,inside
        MOV     @R0,#queue
inside: RET

hello:  DB      'Type something, and I will shout it back.',CR,LF,0

        END
