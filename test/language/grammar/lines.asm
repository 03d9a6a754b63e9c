; SYNTAX TEST "source.asm8051" "labels, instructions and operands"

  main: mov a,#0FFh ; MOV
; ^^^^ entity.name.function.label.asm8051
;       ^^^ keyword.other.mnemonic.asm8051
;           ^ support.type.register.asm8051
;              ^^^^ constant.numeric.asm8051
;                     ^^^ comment.line.asm8051 - keyword.other.mnemonic.asm8051

  DATA: JNB P1.0,$
; ^^^^ entity.name.function.label.asm8051 - keyword.control.directive.asm8051
;           ^^ support.type.sfr.asm8051
;                ^ constant.language.here.asm8051

  SJMP mov_on
;      ^^^ - keyword.other.mnemonic.asm8051

  DB 'it''s;', "a\"b", 0x1F, 1010b, HIGH FFh
;    ^^^^^^^^ string.quoted.single.asm8051
;              ^^^^^^ string.quoted.double.asm8051
;                      ^^^^ constant.numeric.asm8051
;                            ^^^^^ constant.numeric.asm8051
;                                   ^^^^ keyword.operator.word.asm8051
;                                        ^^^ - constant.numeric.asm8051

  /* NOP
  NOP */ RET // done
; ^^^ comment.block.asm8051
;        ^^^ keyword.other.mnemonic.asm8051
;            ^^^^^^^ comment.line.asm8051
