; SYNTAX TEST "source.asm8051" "directives and controls"

  limit EQU 10
; ^^^^^ variable.other.constant.asm8051
;       ^^^ keyword.control.directive.asm8051

  pause MACRO n
; ^^^^^ entity.name.function.macro.asm8051

  $INCLUDE (add.inc)
; ^^^^^^^^ keyword.control.directive.asm8051
;           ^^^ string.unquoted.path.asm8051 - keyword.other.mnemonic.asm8051

  $TITLE (Bob's clock)
;               ^^^^^ string.unquoted.asm8051

  #include <reg52.h>
;          ^^^^^^^^^ string.unquoted.path.asm8051

  .area CSEG (CODE)
; ^^^^^ keyword.control.directive.asm8051

  00101$: sjmp 00101$
; ^^^^^^ entity.name.function.label.asm8051
;              ^^^^^^ entity.name.function.label.asm8051

  SETB flags.ready
;            ^^^^^ - keyword.control.directive.asm8051
