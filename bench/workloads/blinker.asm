; Delay loops: P1.0 changes about every 10 ms, ROUNDS times.
        MOV     DPTR,#0FFFFh - ROUNDS + 1
blink:  CPL     P1.0
        MOV     R6,#20
delay:  MOV     R7,#229
        DJNZ    R7,$
        DJNZ    R6,delay
        INC     DPTR
        MOV     A,DPL
        ORL     A,DPH
        JNZ     blink
done:   ORL     PCON,#2
        SJMP    $
        END
