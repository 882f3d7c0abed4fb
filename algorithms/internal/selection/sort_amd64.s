//go:build !purego

#include "textflag.h"

DATA constants<>+0(SB)/8, $0
DATA constants<>+8(SB)/8, $1
DATA constants<>+16(SB)/8, $2
DATA constants<>+24(SB)/8, $3
DATA constants<>+32(SB)/8, $4
DATA constants<>+40(SB)/8, $0x7fefffffffffffff
DATA constants<>+48(SB)/8, $0xffefffffffffffff
GLOBL constants<>(SB), RODATA|NOPTR, $56

// EXCHANGE compares Y0 with Y1, a shuffle of it. The lanes in upper take the higher value.
#define EXCHANGE(upper) \
	VMINPD   Y0, Y1, Y2; \
	VMAXPD   Y0, Y1, Y1; \
	VBLENDPD $upper, Y1, Y2, Y0

#define NEIGHBOURS VPERMILPD $5, Y0, Y1; EXCHANGE(10)

// ORDER leaves the lower of Y0 and the vector at BX there, and puts the higher at AX. Then AX moves on to the
// next offset with the given bit set. The operands change places so that 0 and −0 both survive.
#define ORDER(bit) \
	VMOVUPD (DI)(BX*1), Y1; \
	VMINPD  Y0, Y1, Y2;     \
	VMAXPD  Y1, Y0, Y1;     \
	VMOVUPD Y2, (DI)(BX*1); \
	VMOVUPD Y1, (DI)(AX*1); \
	ADDQ    $32, AX;        \
	ORQ     bit, AX;        \
	CMPQ    AX, CX

// Every comparison of this network puts the lower value first. So the values that would fill the length up
// to a power of two never move, and need not exist.
//
// func bitonicSortAVX2(values []float64, origin float64, tags uint64)
TEXT ·bitonicSortAVX2(SB), NOSPLIT, $0-40
	MOVQ         values_base+0(FP), DI
	MOVQ         values_len+8(FP), CX
	SHLQ         $3, CX
	VBROADCASTSD origin+24(FP), Y15
	VBROADCASTSD tags+32(FP), Y14
	VMOVDQU      constants<>+0(SB), Y13
	VBROADCASTSD constants<>+32(SB), Y12
	VBROADCASTSD constants<>+40(SB), Y11
	VBROADCASTSD constants<>+48(SB), Y10
	VXORPD       Y9, Y9, Y9
	XORQ         AX, AX

tag:
	VMOVUPD  (DI)(AX*1), Y0
	VSUBPD   Y15, Y0, Y0
	VADDPD   Y9, Y0, Y0 // −0 becomes 0
	VMINPD   Y11, Y0, Y0
	VMAXPD   Y10, Y0, Y0
	VPCMPGTQ Y0, Y9, Y1
	VPXOR    Y13, Y1, Y1
	VPAND    Y14, Y1, Y1
	VPANDN   Y0, Y14, Y0
	VPOR     Y1, Y0, Y0
	VPADDQ   Y12, Y13, Y13
	NEIGHBOURS
	VPERMPD  $0x1b, Y0, Y1
	EXCHANGE(12)
	NEIGHBOURS
	VMOVUPD  Y0, (DI)(AX*1)
	ADDQ     $32, AX
	CMPQ     AX, CX
	JB       tag

	MOVQ $32, R8 // bytes in a sorted run

merge:
	CMPQ R8, CX
	JAE  done
	MOVQ R8, AX
	LEAQ -32(R8*2), R9

mirrored:
	MOVQ    AX, BX
	XORQ    R9, BX
	VPERMPD $0x1b, (DI)(AX*1), Y0
	ORDER(R8)
	JB      mirrored
	MOVQ    R8, R9

halve:
	SHRQ $1, R9
	MOVQ R9, AX
	CMPQ R9, $32
	JB   within

apart:
	MOVQ    AX, BX
	XORQ    R9, BX
	VMOVUPD (DI)(AX*1), Y0
	ORDER(R9)
	JB      apart
	JMP     halve

within:
	XORQ AX, AX

vector:
	VMOVUPD    (DI)(AX*1), Y0
	VPERM2F128 $1, Y0, Y0, Y1
	EXCHANGE(12)
	NEIGHBOURS
	VMOVUPD    Y0, (DI)(AX*1)
	ADDQ       $32, AX
	CMPQ       AX, CX
	JB         vector
	SHLQ       $1, R8
	JMP        merge

done:
	VZEROUPPER
	RET

// func untagAVX2(order []int, sorted, values, tagged []float64, tags uint64) (ascending bool)
TEXT ·untagAVX2(SB), NOSPLIT, $0-105
	MOVQ   order_base+0(FP), DI
	MOVQ   sorted_base+24(FP), R8
	MOVQ   values_base+48(FP), R9
	MOVQ   values_len+56(FP), CX
	MOVQ   tagged_base+72(FP), SI
	MOVQ   tags+96(FP), R10
	VMOVSD constants<>+48(SB), X1
	VADDSD X1, X1, X1 // −Inf
	VXORPD X2, X2, X2
	XORQ   AX, AX

value:
	MOVQ    (SI)(AX*8), BX
	MOVQ    BX, DX
	SARQ    $63, DX
	XORQ    DX, BX
	ANDQ    R10, BX
	MOVQ    BX, (DI)(AX*8)
	VMOVSD  (R9)(BX*8), X0
	VMOVSD  X0, (R8)(AX*8)
	VCMPSD  $1, X1, X0, X1
	VORPD   X1, X2, X2
	VMOVAPD X0, X1
	INCQ    AX
	CMPQ    AX, CX
	JLT     value
	VMOVQ   X2, AX
	TESTQ   AX, AX
	SETEQ   ascending+104(FP)
	RET
