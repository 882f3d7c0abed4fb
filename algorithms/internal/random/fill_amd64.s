//go:build !purego

#include "textflag.h"

#define ROTATE(n, r) \
	VPSLLQ $(n), r, Y9; \
	VPSRLQ $(64-n), r, r; \
	VPOR   Y9, r, r

// DRAW stores the next value of four lanes at offset(DI). Y10 holds 1.0.
#define DRAW(a, b, c, d, offset) \
	VPADDQ  a, d, Y8; \
	ROTATE(23, Y8); \
	VPADDQ  a, Y8, Y8; \
	VPSRLQ  $12, Y8, Y8; \
	VPOR    Y10, Y8, Y8; \
	VSUBPD  Y10, Y8, Y8; \
	VMOVUPD Y8, offset(DI); \
	VPSLLQ  $17, b, Y8; \
	VPXOR   a, c, c; \
	VPXOR   b, d, d; \
	VPXOR   c, b, b; \
	VPXOR   d, a, a; \
	VPXOR   Y8, c, c; \
	ROTATE(45, d)

// func fillLanesAVX2(lanes *[32]uint64, values []float64)
TEXT ·fillLanesAVX2(SB), NOSPLIT, $0-32
	MOVQ lanes+0(FP), SI
	MOVQ values_base+8(FP), DI
	MOVQ values_len+16(FP), CX
	MOVQ $0x3ff0000000000000, AX
	VMOVQ AX, X10
	VPBROADCASTQ X10, Y10
	VMOVDQU 0(SI), Y0
	VMOVDQU 32(SI), Y1
	VMOVDQU 64(SI), Y2
	VMOVDQU 96(SI), Y3
	VMOVDQU 128(SI), Y4
	VMOVDQU 160(SI), Y5
	VMOVDQU 192(SI), Y6
	VMOVDQU 224(SI), Y7

loop:
	DRAW(Y0, Y2, Y4, Y6, 0)
	DRAW(Y1, Y3, Y5, Y7, 32)
	ADDQ $64, DI
	SUBQ $8, CX
	JGT  loop

	VMOVDQU Y0, 0(SI)
	VMOVDQU Y1, 32(SI)
	VMOVDQU Y2, 64(SI)
	VMOVDQU Y3, 96(SI)
	VMOVDQU Y4, 128(SI)
	VMOVDQU Y5, 160(SI)
	VMOVDQU Y6, 192(SI)
	VMOVDQU Y7, 224(SI)
	VZEROUPPER
	RET
