//go:build !purego

#include "textflag.h"

// Y0–Y3 hold the least squared distances of a group, Y4–Y7 those to one candidate, and Y14 the sums.

#define DIFFERENCES(candidate, points) \
	VBROADCASTSD candidate, Y8; \
	VSUBPD 0(points), Y8, Y9; \
	VSUBPD 32(points), Y8, Y10; \
	VSUBPD 64(points), Y8, Y11; \
	VSUBPD 96(points), Y8, Y12

// func sumNearestAVX2(groups, candidates []float64, m int) float64
TEXT ·sumNearestAVX2(SB), NOSPLIT, $0-64
	MOVQ groups_base+0(FP), SI
	MOVQ groups_len+8(FP), R8
	LEAQ (SI)(R8*8), R8
	MOVQ candidates_base+24(FP), BX
	MOVQ candidates_len+32(FP), R9
	LEAQ (BX)(R9*8), R9
	MOVQ m+48(FP), R10
	SHLQ $7, R10                      // bytes in a group
	MOVQ $0x7ff0000000000000, AX
	VMOVQ AX, X13
	VBROADCASTSD X13, Y13
	VXORPD Y14, Y14, Y14
	JMP  nextGroup

group:
	LEAQ (SI)(R10*1), R11
	MOVQ BX, DX
	VMOVAPD Y13, Y0
	VMOVAPD Y13, Y1
	VMOVAPD Y13, Y2
	VMOVAPD Y13, Y3

candidate:
	DIFFERENCES((DX), SI)
	VMULPD Y9, Y9, Y4
	VMULPD Y10, Y10, Y5
	VMULPD Y11, Y11, Y6
	VMULPD Y12, Y12, Y7
	ADDQ $8, DX
	LEAQ 128(SI), DI
	CMPQ DI, R11
	JEQ  compare

objective:
	DIFFERENCES((DX), DI)
	VFMADD231PD Y9, Y9, Y4
	VFMADD231PD Y10, Y10, Y5
	VFMADD231PD Y11, Y11, Y6
	VFMADD231PD Y12, Y12, Y7
	ADDQ $8, DX
	ADDQ $128, DI
	CMPQ DI, R11
	JNE  objective

compare:
	VMINPD Y4, Y0, Y0
	VMINPD Y5, Y1, Y1
	VMINPD Y6, Y2, Y2
	VMINPD Y7, Y3, Y3
	CMPQ DX, R9
	JB   candidate

	VSQRTPD Y0, Y0
	VSQRTPD Y1, Y1
	VSQRTPD Y2, Y2
	VSQRTPD Y3, Y3
	VADDPD Y1, Y0, Y0
	VADDPD Y3, Y2, Y2
	VADDPD Y2, Y0, Y0
	VADDPD Y0, Y14, Y14
	MOVQ R11, SI

nextGroup:
	CMPQ SI, R8
	JB   group

	VEXTRACTF128 $1, Y14, X0
	VADDPD X0, X14, X0
	VHADDPD X0, X0, X0
	VZEROUPPER
	MOVSD X0, ret+56(FP)
	RET
