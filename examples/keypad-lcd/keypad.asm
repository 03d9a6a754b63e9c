; Shows the keys of a 4 by 4 keypad on an LCD. The key * starts again.
; Press F5 and click the keys. probe51.json says how both are wired.

BUS     EQU     P0              ; the LCD's D0 to D7
RS      BIT     P3.5            ; 0 for an instruction, 1 for a character
RW      BIT     P3.6
E       BIT     P3.7
KEYPAD  EQU     P2              ; rows on bits 0 to 3, columns on bits 4 to 7
HEART   EQU     8               ; custom character 0 has the codes 0 and 8

key     DATA    30h             ; the last one pressed

        ORG     0
main:   CLR     E
        MOV     A,#38h          ; 8-bit bus, two lines
        ACALL   command
        MOV     A,#0Eh          ; display and cursor on
        ACALL   command
        MOV     A,#40h          ; the dots of custom character 0
        ACALL   command
        MOV     DPTR,#dots
        ACALL   print

again:  MOV     A,#01h          ; clear
        ACALL   command
        MOV     DPTR,#title
        ACALL   print
        MOV     A,#0C0h         ; the second line
        ACALL   command
typing: ACALL   getkey
        MOV     key,A
        CJNE    A,#'*',echo
        SJMP    again
echo:   ACALL   putchar
        SJMP    typing

; Waits for a new key, and returns its character in A.
getkey: MOV     KEYPAD,#0F0h    ; with every row low,
        MOV     A,KEYPAD
        CJNE    A,#0F0h,getkey  ; a held key pulls a column low
scan:   MOV     DPTR,#keys
        MOV     R2,#0FEh        ; one row low at a time
row:    MOV     KEYPAD,R2
        MOV     A,KEYPAD
        SWAP    A
        MOV     R3,#4
column: RRC     A
        JNC     found
        INC     DPTR
        DJNZ    R3,column
        MOV     A,R2
        RL      A
        MOV     R2,A
        JB      ACC.4,row
        SJMP    scan
found:  CLR     A
        MOVC    A,@A+DPTR
        RET

; Writes the text at DPTR, up to a 0.
print:  CLR     A
        MOVC    A,@A+DPTR
        JZ      done
        ACALL   putchar
        INC     DPTR
        SJMP    print

putchar:
        ACALL   ready
        SETB    RS
        SJMP    write
command:
        ACALL   ready
write:  CLR     RW
        MOV     BUS,A
        SETB    E
        CLR     E               ; the LCD takes the byte as E falls
done:   RET

; Polls the busy flag, and leaves RS at 0.
ready:  MOV     BUS,#0FFh
        CLR     RS
        SETB    RW
busy:   SETB    E
        MOV     C,BUS.7
        CLR     E
        JC      busy
        RET

keys:   DB      '123A456B789C*0#D'
title:  DB      'Probe51 ',HEART,' 8051',0
; Only five bits of a row count, so 20h is an empty row that does not end the text.
dots:   DB      20h,0Ah,1Fh,1Fh,0Eh,04h,20h,20h,0

        END
