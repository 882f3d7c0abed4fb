//go:build !purego

#include "textflag.h"

DATA infinity<>(SB)/8, $0x7ff0000000000000
GLOBL infinity<>(SB), RODATA|NOPTR, $8

#define PANEL(op, best) \
	op Y2, Y3, Y6; \
	op Y4, Y5, Y7; \
	op Y6, Y7, Y6; \
	op Y6, best, best

#define ACROSS(op, y, x, to) \
	VEXTRACTF128 $1, y, X2; \
	op           X2, x, x;  \
	VPERMILPD    $1, x, X2; \
	op           X2, x, x;  \
	VMOVSD       x, to

// func rangesAVX2(low, high, panels []float64)
TEXT ·rangesAVX2(SB), NOSPLIT, $0-72
	MOVQ low_base+0(FP), R8
	MOVQ low_len+8(FP), CX
	MOVQ high_base+24(FP), R9
	MOVQ panels_base+48(FP), SI
	MOVQ panels_len+56(FP), DI
	LEAQ (SI)(DI*8), DI
	MOVQ CX, DX
	SHLQ $7, DX
	XORQ AX, AX

variable:
	MOVQ    SI, BX
	VMOVUPD (BX), Y0
	VMOVAPD Y0, Y1

panel:
	VMOVUPD (BX), Y2
	VMOVUPD 32(BX), Y3
	VMOVUPD 64(BX), Y4
	VMOVUPD 96(BX), Y5
	PANEL(VMINPD, Y0)
	PANEL(VMAXPD, Y1)
	ADDQ    DX, BX
	CMPQ    BX, DI
	JB      panel

	ACROSS(VMINPD, Y0, X0, (R8)(AX*8))
	ACROSS(VMAXPD, Y1, X1, (R9)(AX*8))
	ADDQ $128, SI
	INCQ AX
	CMPQ AX, CX
	JLT  variable
	VZEROUPPER
	RET

// ENTER keeps the two lowest of first, second and value.
#define ENTER(value, first, second, spare) \
	VMAXPD value, first, spare; \
	VMINPD value, first, first; \
	VMINPD spare, second, second

// MERGE leaves in X0 and X1 the two lowest of the lanes' pairs in Y0, Y1 and Y2, Y3.
#define MERGE \
	VMINPD       Y3, Y1, Y1; \
	ENTER(Y2, Y0, Y1, Y7);   \
	VEXTRACTF128 $1, Y0, X2; \
	VEXTRACTF128 $1, Y1, X3; \
	VMINPD       X3, X1, X1; \
	ENTER(X2, X0, X1, X7);   \
	VPERMILPD    $1, X0, X2; \
	VPERMILPD    $1, X1, X3; \
	VMINPD       X3, X1, X1; \
	ENTER(X2, X0, X1, X7)

#define FOLD(offset, lowest, next, bits) \
	VMOVUPD   offset(SI)(AX*8), Y4; \
	VMOVUPD   offset(R8)(AX*8), Y5; \
	VMOVUPD   offset(R9)(AX*8), Y6; \
	ENTER(Y4, Y5, Y6, Y7);          \
	VMOVUPD   Y5, offset(R8)(AX*8); \
	VMOVUPD   Y6, offset(R9)(AX*8); \
	ENTER(Y4, lowest, next, Y7);    \
	VPCMPGTQ  Y4, Y15, Y4;          \
	VMOVMSKPD Y4, bits

// func foldRowAVX2(row, first, second []float64, near []uint64, limit float64) (lowest, next float64)
TEXT ·foldRowAVX2(SB), NOSPLIT, $0-120
	MOVQ         row_base+0(FP), SI
	MOVQ         row_len+8(FP), CX
	MOVQ         first_base+24(FP), R8
	MOVQ         second_base+48(FP), R9
	MOVQ         near_base+72(FP), DI
	VBROADCASTSD limit+96(FP), Y15
	VBROADCASTSD infinity<>(SB), Y0
	VMOVAPD      Y0, Y1
	VMOVAPD      Y0, Y2
	VMOVAPD      Y0, Y3
	XORQ         AX, AX

eight:
	FOLD(0, Y0, Y1, BX)
	FOLD(32, Y2, Y3, DX)
	SHLL $4, DX
	ORL  DX, BX
	MOVB BX, (DI)
	INCQ DI
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  eight

	MERGE
	VMOVSD X0, lowest+104(FP)
	VMOVSD X1, next+112(FP)
	VZEROUPPER
	RET

// Squares order as their bits do, and more of a CPU's units compare integers.
#define ENTER512(value, first, second) \
	VPMAXSQ value, first, Z7;    \
	VPMINSQ value, first, first; \
	VPMINSQ Z7, second, second

// func foldRowAVX512(row, first, second []float64, near []uint64, limit float64) (lowest, next float64)
TEXT ·foldRowAVX512(SB), NOSPLIT, $0-120
	MOVQ         row_base+0(FP), SI
	MOVQ         row_len+8(FP), CX
	MOVQ         first_base+24(FP), R8
	MOVQ         second_base+48(FP), R9
	MOVQ         near_base+72(FP), DI
	VBROADCASTSD limit+96(FP), Z15
	VBROADCASTSD infinity<>(SB), Z0
	VMOVAPD      Z0, Z1
	XORQ         AX, AX

eight:
	VMOVUPD (SI)(AX*8), Z4
	VMOVUPD (R8)(AX*8), Z5
	VMOVUPD (R9)(AX*8), Z6
	ENTER512(Z4, Z5, Z6)
	VMOVUPD Z5, (R8)(AX*8)
	VMOVUPD Z6, (R9)(AX*8)
	ENTER512(Z4, Z0, Z1)
	VCMPPD  $1, Z15, Z4, K1
	KMOVB   K1, BX
	MOVB    BX, (DI)
	INCQ    DI
	ADDQ    $8, AX
	CMPQ    AX, CX
	JLT     eight

	VEXTRACTF64X4 $1, Z0, Y2
	VEXTRACTF64X4 $1, Z1, Y3
	MERGE
	VMOVSD        X0, lowest+104(FP)
	VMOVSD        X1, next+112(FP)
	VZEROUPPER
	RET
