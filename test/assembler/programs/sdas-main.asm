; What sdas8051 has of its own: areas, numbered labels, macros and strings. It is linked with sdas-lib.asm.
        .module main
        .globl  send, total

        .macro  word name, ?from, ?to
        .db     to-from
from:   .ascii  /name/
to:
        .endm
        .macro  pair a b
l'a:    .db     a, b
        .endm

        .area   REG_BANK_0 (REL,OVR,DATA)
        .ds     8
        .area   DSEG (DATA)
index:  .ds     2
        .area   BSEG (BIT)
ready:  .ds     1
        .area   XSEG (XDATA)
buffer: .blkw   4

        .area   HOME (CODE)
        ljmp    Start
        .area   CSEG (CODE)
Start:  mov     dptr, #buffer + 2
1$:     mov     index + 1, #<text
        mov     r0, #total
        mov     a, #>text
        jnb     ready, 1$
        push    a
start:  lcall   send
1$:     jb      acc.7, 1$
        mov     r1, #l_CSEG
        sjmp    .
        .area   HOME (CODE)
        reti

        .area   CSEG (CODE)
text:   .ascii  "a;b\0\101\n"
        .asciz  /zero/
        .ascis  "end"
        .db     'a, 'b', '\n', 0h1F, 0o17, 0d10, 0b11, 010, #3, ~1
        .db     2+3&1, 2*4|1, 1<<2+1, 1^3&2, 1|1^1, 1|2&4
        .dw     s_CSEG, -1>>17
        word    DUP"
        pair    1 2
n = 1
        .rept   2
        .db     n
n = n + 1
        .endm
        .irp    x, 5, 6
        .db     x
        .endm
        .ifeq   n - 3
        nop
        .else
        ret
        .endif

        .area   FIXED (ABS,CODE)
        .org    0x201
        .even
        .dw     ., .
        .odd
        .db     ., .
        .bndry  16
        nop
