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
#define WIDTH 64

// Squares order as their bits do, and more of a CPU's units compare integers.
#define LOW VPMINSQ
#define HIGH VPMAXSQ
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

// func tileSquaresAVX512(squares, own, panels []float64, dim int)
TEXT ·tileSquaresAVX512(SB), NOSPLIT, $0-80
	MOVQ squares_base+0(FP), DI
	MOVQ squares_len+8(FP), R8
	MOVQ own_base+24(FP), R9
	MOVQ panels_base+48(FP), R10
	MOVQ dim+72(FP), R11
#include "tile_amd64.h"
	RET
