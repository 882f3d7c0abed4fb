//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The names that kernels_amd64.h needs, for vectors of four. Y15 masks the tail.

#define LANES 4
#define V0 Y0
#define V1 Y1
#define V2 Y2
#define V3 Y3
#define V4 Y4
#define V5 Y5
#define V6 Y6
#define V7 Y7
#define V8 Y8
#define V9 Y9
#define V10 Y10
#define V11 Y11
#define V12 Y12
#define V13 Y13
#define V14 Y14

#define MASK_TAIL NEGQ CX; VMOVUPD (table_tailMasks+32)(R8)(CX*8), Y15
#define LOAD_TAIL(from, v) VMASKMOVPD from, Y15, v; VANDNPD table_one(R8), Y15, Y1; VORPD Y1, v, v
#define STORE_TAIL(v, to) VMASKMOVPD v, Y15, to
#define FLOOR(from, to) VROUNDPD $9, from, to
#define STOP_IF(condition, limit, v) VCMPPD condition, limit, v, Y1; VTESTPD Y1, Y1; JNE stop
#define ONE_WHERE_ODD(whole, v) VPSLLQ $63, whole, Y1; VBLENDVPD Y1, table_one(R8), v, v

// func applyVector(op operation, dst, x, y *float64, n int, a, b float64)
TEXT ·applyVector(SB), NOSPLIT, $0-56
	CMPQ ·lanes(SB), $LANES
	JEQ  kernels
	JLT  portable
	JMP  ·applyAVX512(SB)

portable:
	JMP ·applyRest(SB)

kernels:
#include "kernels_amd64.h"
