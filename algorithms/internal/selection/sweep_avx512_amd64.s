//go:build !purego

#include "go_asm.h"
#include "textflag.h"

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
#define V15 Z15

// Squares order as their bits do, and comparing half of them as integers keeps more of a CPU's units busy.
#define LOW VPMINSQ
#define HIGH VMAXPD
#define NONE_BELOW(a, b) VCMPPD $1, b, a, K1; KORTESTB K1, K1

DATA infinity<>(SB)/8, $0x7ff0000000000000
GLOBL infinity<>(SB), RODATA|NOPTR, $8
DATA signBit<>(SB)/8, $0x8000000000000000
GLOBL signBit<>(SB), RODATA|NOPTR, $8

// func sweepAVX512(job *sweepJob)
TEXT ·sweepAVX512(SB), NOSPLIT, $0-8
	MOVQ job+0(FP), DI
#include "sweep_amd64.h"
	RET
