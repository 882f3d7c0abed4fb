//go:build !purego

#include "textflag.h"

#define COUNT(keys, counts) \
	VPCMPGTD Y8, keys, Y9; \
	VPSUBD   Y9, counts, counts

// func countBelowAVX2(below, keys *[countLimit]int32, n int)
TEXT ·countBelowAVX2(SB), NOSPLIT, $0-24
	MOVQ below+0(FP), DI
	MOVQ keys+8(FP), SI
	MOVQ n+16(FP), CX
	XORQ AX, AX

group:
	VMOVDQU (SI)(AX*4), Y0
	VMOVDQU 32(SI)(AX*4), Y1
	VMOVDQU 64(SI)(AX*4), Y2
	VMOVDQU 96(SI)(AX*4), Y3
	VPXOR   Y4, Y4, Y4
	VPXOR   Y5, Y5, Y5
	VPXOR   Y6, Y6, Y6
	VPXOR   Y7, Y7, Y7
	MOVQ    CX, BX
	PCALIGN $64

key:
	VPBROADCASTD -4(SI)(BX*4), Y8
	COUNT(Y0, Y4)
	COUNT(Y1, Y5)
	COUNT(Y2, Y6)
	COUNT(Y3, Y7)
	DECQ BX
	JNZ  key

	VMOVDQU Y4, (DI)(AX*4)
	VMOVDQU Y5, 32(DI)(AX*4)
	VMOVDQU Y6, 64(DI)(AX*4)
	VMOVDQU Y7, 96(DI)(AX*4)
	ADDQ    $32, AX
	CMPQ    AX, CX
	JLT     group
	VZEROUPPER
	RET
