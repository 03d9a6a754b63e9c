; Sleep: timer 2 wakes the chip from idle every 1000 cycles, 10 times a round.
        LJMP    main
        ORG     2Bh
        CLR     TF2
        CPL     P1.7
        RETI

main:   MOV     RCAP2H,#HIGH(-1000)
        MOV     RCAP2L,#LOW(-1000)
        MOV     IE,#0A0h
        SETB    TR2
        MOV     DPTR,#0FFFFh - ROUNDS + 1
round:  MOV     R7,#10
sleep:  ORL     PCON,#1
        DJNZ    R7,sleep
        INC     DPTR
        MOV     A,DPL
        ORL     A,DPH
        JNZ     round
        CLR     EA
done:   ORL     PCON,#2
        SJMP    $
        END
