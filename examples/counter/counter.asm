; Counts tenths of a second on four 7-segment digits, of which only one is lit at a time.
; Press F5 and try the buttons. At a speed of 0.001 you can watch the pins of P2 take turns.

SEGS    EQU     P0              ; a to g and the point; low lights them
SELECT  EQU     P2              ; P2.0 to P2.3 from the left; low selects
RUNNING BIT     P1.0            ; the LED is lit while this is 0
TICK    EQU     2000            ; cycles for each digit: 2 ms at 12 MHz

digits  DATA    30h             ; four of them, the highest first
ticks   DATA    34h             ; left of this tenth
turn    DATA    35h             ; the digit that is lit

        ORG     0
        LJMP    main
        ORG     EXTI0           ; the button Hold
        CPL     RUNNING
        RETI
        ORG     EXTI1           ; the button Clear
        ACALL   clear
        RETI
        ORG     TIMER2
        CLR     TF2
        ACALL   show
        ACALL   count
        RETI

main:   ACALL   clear
        MOV     RCAP2H,#HIGH(-TICK)
        MOV     RCAP2L,#LOW(-TICK)
        MOV     TH2,RCAP2H
        MOV     TL2,RCAP2L
        SETB    TR2
        SETB    IT0             ; a button interrupts once for each press
        SETB    IT1
        MOV     IE,#10100101b   ; EA, timer 2, INT1 and INT0
        SJMP    $

clear:  CLR     A
        MOV     digits,A
        MOV     digits+1,A
        MOV     digits+2,A
        MOV     digits+3,A
        MOV     ticks,#50
        RET

; Lights the next digit.
show:   MOV     SELECT,#0FFh    ; dark while the segments change
        INC     turn
        ANL     turn,#3
        MOV     A,turn
        ADD     A,#digits
        MOV     R0,A
        MOV     A,@R0
        MOV     DPTR,#shapes
        MOVC    A,@A+DPTR
        CJNE    R0,#digits+2,light
        SETB    ACC.7           ; the point, ahead of the tenths
light:  CPL     A
        MOV     SEGS,A
        MOV     A,turn
        MOV     DPTR,#places
        MOVC    A,@A+DPTR
        MOV     SELECT,A
        RET

; Adds one to the digits at every 50th tick.
count:  JNB     RUNNING,done
        DJNZ    ticks,done
        MOV     ticks,#50
        MOV     R0,#digits+3
carry:  INC     @R0
        CJNE    @R0,#10,done
        MOV     @R0,#0
        DEC     R0
        CJNE    R0,#digits-1,carry
done:   RET

shapes: DB      3Fh,06h,5Bh,4Fh,66h,6Dh,7Dh,07h,7Fh,6Fh
places: DB      0FEh,0FDh,0FBh,0F7h

        END
