//go:build !purego

#include "textflag.h"

// NOT_GE and NOT_LE are also true for a NaN.
#define NOT_GE $0x19
#define NOT_LE $0x16

// func inBoxAVX2(x, lower, upper *float64, rows, width int) bool
//
// It walks down four columns at a time. The last four overlap those before.
TEXT ·inBoxAVX2(SB), NOSPLIT, $0-41
	MOVQ   lower+8(FP), R8
	MOVQ   upper+16(FP), R9
	MOVQ   width+32(FP), R10
	LEAQ   -4(R10), R11
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	XORL   BX, BX

columns:
	CMPQ    BX, R11
	CMOVQGT R11, BX
	VMOVUPD (R8)(BX*8), Y2
	VMOVUPD (R9)(BX*8), Y3
	MOVQ    x+0(FP), SI
	LEAQ    (SI)(BX*8), SI
	MOVQ    rows+24(FP), CX

row:
	VMOVUPD (SI), Y4
	VCMPPD  NOT_GE, Y2, Y4, Y5
	VCMPPD  NOT_LE, Y3, Y4, Y6
	VORPD   Y5, Y0, Y0
	VORPD   Y6, Y1, Y1
	LEAQ    (SI)(R10*8), SI
	DECQ    CX
	JNE     row

	CMPQ BX, R11
	LEAQ 4(BX), BX
	JNE  columns

	VORPD  Y1, Y0, Y0
	VPTEST Y0, Y0
	SETEQ  ret+40(FP)
	VZEROUPPER
	RET
