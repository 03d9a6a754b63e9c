; Stays awake for five seconds on OKI's 32-bit timer, then stops the oscillator until you press Wake.
; Press F5 and watch the power mode at the top of the panel.

LEDS    EQU     P1

wakes   DATA    30h             ; a good one to watch

        ORG     0
        LJMP    main
        ORG     EXTI0           ; this interrupt ends power down
        INC     wakes
        RETI

main:   MOV     wakes,#0
        SETB    IT0
        SETB    EX0
        SETB    EA

; Five seconds are 4,608,000 cycles at 11.0592 MHz, far beyond a 16-bit timer.
awake:  MOV     TH1,#0FFh       ; 2^32 - 4,608,000 = 0FFB9B000h
        MOV     TL1,#0B9h
        MOV     TH0,#0B0h
        MOV     TL0,#00h
        SETB    T32             ; timers 0 and 1 count as one
show:   MOV     A,TL1
        CPL     A               ; a low pin lights its LED
        MOV     LEDS,A
        JNB     TF1,show

        CLR     T32
        CLR     TF1
        MOV     LEDS,#0FFh
        ORL     PCON,#02h       ; power down
        SJMP    awake

        END
