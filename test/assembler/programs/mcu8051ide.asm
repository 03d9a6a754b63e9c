; What MCU 8051 IDE has of its own: escapes, C's order of operators, its generic jumps, and its placing of
; what comes before the first ORG.
$TITLE('Differences')
table:  db      'a\tb\\\x41\101\0'
        dw      table

count   data    30h
lamp    bit     P1.2
spare   flag    5
limit   equ     4 * 3
step    set     1

blink   macro   pin, times_
        local   again
        mov     R7, times_
again:  cpl     pin
        djnz    R7, again
endm

        dseg    at 40h
buffer: ds      4
index:  ds      1
        bseg
seen:   dbit    1

        cseg    at 0
        jmp     start
        jmp     82h
        jmp     83h
start:  mov     index, #buffer
        blink   lamp, #limit
        blink   seen, count
        call    start
        call    lamp
        jmp     start
        if      limit > 10
        setb    spare
        else
        clr     spare
        endif
        times   2
        rl      A
        endm
lamp:   jb      lamp, lamp
        db      1+2 shl 3, 1 or 2 and 4, 3 and 1 xor 1, 1 = 1, 1 = 1 < 2, high 1234h+1, step
far:    org     900h
        jmp     far
        call    far
        mov     DPTR, #table
        end
