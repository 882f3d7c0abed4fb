//go:build !purego

#include "textflag.h"

// The state at SI lives in Y0 to Y7: even registers hold lanes 0 to 3, odd ones lanes 4 to 7.
#define LOAD \
	VMOVDQU 0(SI), Y0; \
	VMOVDQU 32(SI), Y1; \
	VMOVDQU 64(SI), Y2; \
	VMOVDQU 96(SI), Y3; \
	VMOVDQU 128(SI), Y4; \
	VMOVDQU 160(SI), Y5; \
	VMOVDQU 192(SI), Y6; \
	VMOVDQU 224(SI), Y7

#define STORE \
	VMOVDQU Y0, 0(SI); \
	VMOVDQU Y1, 32(SI); \
	VMOVDQU Y2, 64(SI); \
	VMOVDQU Y3, 96(SI); \
	VMOVDQU Y4, 128(SI); \
	VMOVDQU Y5, 160(SI); \
	VMOVDQU Y6, 192(SI); \
	VMOVDQU Y7, 224(SI)

#define ROTATE(n, r) \
	VPSLLQ $(n), r, Y8; \
	VPSRLQ $(64-n), r, r; \
	VPOR   Y8, r, r

// DRAW leaves the next word of four lanes in out.
#define DRAW(a, b, c, d, out) \
	VPADDQ a, d, out; \
	ROTATE(23, out); \
	VPADDQ a, out, out; \
	VPSLLQ $17, b, Y8; \
	VPXOR  a, c, c; \
	VPXOR  b, d, d; \
	VPXOR  c, b, b; \
	VPXOR  d, a, a; \
	VPXOR  Y8, c, c; \
	ROTATE(45, d)

// UNIFORM turns words into numbers in [0, 1). Y12 holds 1.0.
#define UNIFORM(r) \
	VPSRLQ $12, r, r; \
	VPOR   Y12, r, r; \
	VSUBPD Y12, r, r

// GATHER packs the 32 results of a comparison, in Y8 and Y9, into the bits of AX.
#define GATHER \
	VPACKSSWB Y9, Y8, Y8; \
	VPERMQ    $0xd8, Y8, Y8; \
	VPMOVMSKB Y8, AX

// func fillLanesAVX2(lanes *[32]uint64, values []float64)
TEXT ·fillLanesAVX2(SB), NOSPLIT, $0-32
	MOVQ lanes+0(FP), SI
	MOVQ values_base+8(FP), DI
	MOVQ values_len+16(FP), CX
	MOVQ $0x3ff0000000000000, AX
	VMOVQ AX, X12
	VPBROADCASTQ X12, Y12
	LOAD

loop:
	DRAW(Y0, Y2, Y4, Y6, Y10)
	DRAW(Y1, Y3, Y5, Y7, Y11)
	UNIFORM(Y10)
	UNIFORM(Y11)
	VMOVUPD Y10, 0(DI)
	VMOVUPD Y11, 32(DI)
	ADDQ $64, DI
	SUBQ $8, CX
	JGT  loop

	STORE
	VZEROUPPER
	RET

// func compareLanesAVX2(lanes *[32]uint64, limit int16) (below, tied uint64)
TEXT ·compareLanesAVX2(SB), NOSPLIT, $0-32
	MOVQ    lanes+0(FP), SI
	MOVWLZX limit+8(FP), AX
	VMOVD   AX, X12
	VPBROADCASTW X12, Y12
	LOAD
	DRAW(Y0, Y2, Y4, Y6, Y10)
	DRAW(Y1, Y3, Y5, Y7, Y11)
	STORE
	VPCMPGTW Y10, Y12, Y8
	VPCMPGTW Y11, Y12, Y9
	GATHER
	MOVQ     AX, below+16(FP)
	VPCMPEQW Y10, Y12, Y8
	VPCMPEQW Y11, Y12, Y9
	GATHER
	MOVQ     AX, tied+24(FP)
	VZEROUPPER
	RET
