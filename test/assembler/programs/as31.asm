; What as31 has of its own: dotted directives, escapes, a star for the address, and its order of operators.
        .equ    base, 0x100
        .equ    count, 010
        .flag   ready, 0x21.3
        .org    base
start:  mov     r7, #count
        mov     dptr, #text
Next:   clr     a
        movc    a, @dptr + a
        jz      done
        mov     sbuf, a
        jnb     ti, *
        anl     c, !ready
        orl     c, /acc.7
        inc     dptr
        djnz    r7, NEXT
done:   ajmp    start
        .skip   3
text:   .db     "Tab\t\"quoted\"\r\n", '\0', '\'', '\\'
        .byte   0b101, 17o, 0XffH, 12d, -1, -7/2, -7%2
        .db     2+3&1, 2*4|1, 1<<2+1, 1<<2*3, 1|2&4, 6&3|8, 7%4*2, -1>>1
        .word   text, *, 70000/2, text>>8
moved:  .org    base + 0x80
        .dw     moved
        .end
        ret
