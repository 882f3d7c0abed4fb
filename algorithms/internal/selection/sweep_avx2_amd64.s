//go:build !purego

#include "go_asm.h"
#include "textflag.h"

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
#define V15 Y15

#define LOW VMINPD
#define HIGH VMAXPD
#define NONE_BELOW(a, b) VCMPPD $1, b, a, V9; VTESTPD V9, V9

DATA infinity<>(SB)/8, $0x7ff0000000000000
GLOBL infinity<>(SB), RODATA|NOPTR, $8
DATA signBit<>(SB)/8, $0x8000000000000000
GLOBL signBit<>(SB), RODATA|NOPTR, $8

// func sweepAVX2(job *sweepJob)
TEXT ·sweepAVX2(SB), NOSPLIT, $0-8
	MOVQ job+0(FP), DI
#include "sweep_amd64.h"
	RET
