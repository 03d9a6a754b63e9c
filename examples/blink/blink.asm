; Blinks an LED on P1.0 once a second, with a delay loop.
; Click in the margin beside CPL to set a breakpoint, then press F5.

LED     BIT     P1.0

        ORG     0
main:   MOV     A,#0            ; counts the changes
loop:   CPL     LED
        INC     A
        ACALL   delay
        SJMP    loop

; Waits half a second at 11.0592 MHz, where a cycle takes 1.085 us.
delay:  MOV     R5,#5
tenth:  MOV     R6,#200
inner:  MOV     R7,#229
        DJNZ    R7,$            ; 2 cycles a round
        DJNZ    R6,inner
        DJNZ    R5,tenth
        RET

        END
