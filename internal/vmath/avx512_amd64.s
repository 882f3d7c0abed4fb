//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// The names that kernels_amd64.h needs, for vectors of eight. K1 masks the tail.

#define LANES 8
#define V0 Z0
#define V1 Z1
#define V2 Z2
#define V3 Z3
#define V4 Z4
#define V5 Z5
#define V6 Z6
#define V7 Z7
#define V8 Z8
#define V9 Z9
#define V10 Z10
#define V11 Z11
#define V12 Z12
#define V13 Z13
#define V14 Z14

#define MASK_TAIL MOVL $1, BX; SHLL CX, BX; DECL BX; KMOVW BX, K1
#define LOAD_TAIL(from, v) VMOVUPD table_one(R8), v; VMOVUPD from, K1, v
#define STORE_TAIL(v, to) VMOVUPD v, K1, to
#define FLOOR(from, to) VRNDSCALEPD $9, from, to
#define STOP_IF(condition, limit, v) VCMPPD condition, limit, v, K2; KORTESTB K2, K2; JNE stop
#define ONE_WHERE_ODD(whole, v) VPTESTMQ table_lowestBit(R8), whole, K2; VMOVUPD table_one(R8), K2, v

// func applyAVX512(op operation, dst, x, y *float64, n int, a, b float64)
TEXT ·applyAVX512(SB), NOSPLIT, $0-56

#include "kernels_amd64.h"
