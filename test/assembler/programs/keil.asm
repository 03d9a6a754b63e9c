; Something of everything that Keil A51 reads. No tool checks its bytes: it is there to be mangled.
$NOMOD51 DEBUG
#include <reg52.h>
#define LAMP P1.0
#define SWAP_WITH(reg) XCH A, reg
$SET (FAST = 1)
        NAME    demo
        PUBLIC  start
code1   SEGMENT CODE INBLOCK
vars    SEGMENT DATA
?STACK  SEGMENT IDATA
sbit    key = P3^2;
count   EQU     R2

%*DEFINE(TEXT(WORDS)) LOCAL DONE
(       SJMP    %DONE
        %IF (%LEN(%WORDS) GT 1) THEN (DB '%SUBSTR(%WORDS,1,2)') ELSE (DB 0) FI
%DONE:)

wait    MACRO   n, what
        LOCAL   again
        MOV     count, #n
again:  what
        IF      n > 1
        wait    %n-1, <MOV A, #'&n'>
        ENDIF
        DJNZ    count, again
        ENDM

        RSEG    vars
total:  DS      2
        RSEG    ?STACK
        DS      8
        CSEG    AT 0
        JMP     start
        RSEG    code1
        USING   1
start:  MOV     SP, #?STACK-1 /* the stack
        grows upwards */
        wait    2, NOP
        %TEXT   (hello)
        IRP     item, <AR0, ACC>
        PUSH    item
        ENDM
#if defined(LAMP) && FAST
        CPL     LAMP
#endif
$IF (FAST)
        SWAP_WITH(total + 1)
$ENDIF
        JB      key, $
        CALL    start
        DW      HIGH(start) + 1 SHL 2, 'ok'
        END
