        .module lib
        .area   DSEG (DATA)
total:: .ds     1
        .area   CSEG (CODE)
send::  add     a, total
1$:     jnb     TI, 1$
        ret
