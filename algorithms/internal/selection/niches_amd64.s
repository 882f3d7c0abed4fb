//go:build !purego

#include "textflag.h"

DATA infinity<>(SB)/8, $0x7ff0000000000000
GLOBL infinity<>(SB), RODATA|NOPTR, $8

// It takes two variables at a time. With an odd number, the last step repeats one.
//
// func interleaveAVX2(to, a, b, c, d *float64, dim int)
TEXT ·interleaveAVX2(SB), NOSPLIT, $0-48
	MOVQ to+0(FP), DI
	MOVQ a+8(FP), R8
	MOVQ b+16(FP), R9
	MOVQ c+24(FP), R10
	MOVQ d+32(FP), R11
	MOVQ dim+40(FP), CX
	LEAQ -16(CX*8), CX
	XORQ AX, AX

pair:
	VMOVUPD     (R8)(AX*1), X0
	VMOVUPD     (R9)(AX*1), X1
	VINSERTF128 $1, (R10)(AX*1), Y0, Y0
	VINSERTF128 $1, (R11)(AX*1), Y1, Y1
	VUNPCKLPD   Y1, Y0, Y2
	VUNPCKHPD   Y1, Y0, Y3
	VMOVUPD     Y2, (DI)(AX*8)
	VMOVUPD     Y3, 64(DI)(AX*8)
	CMPQ        AX, CX
	JEQ         done
	ADDQ        $16, AX
	CMPQ        AX, CX
	CMOVQGT     CX, AX
	JMP         pair

done:
	VZEROUPPER
	RET

#define ACROSS(op, y, x, to) \
	VEXTRACTF128 $1, y, X2; \
	op           X2, x, x;  \
	VPERMILPD    $1, x, X2; \
	op           X2, x, x;  \
	VMOVSD       x, to

// func rangesAVX2(low, high, panels []float64)
TEXT ·rangesAVX2(SB), NOSPLIT, $0-72
	MOVQ low_base+0(FP), R8
	MOVQ low_len+8(FP), CX
	MOVQ high_base+24(FP), R9
	MOVQ panels_base+48(FP), SI
	MOVQ panels_len+56(FP), DI
	LEAQ (SI)(DI*8), DI
	MOVQ CX, DX
	SHLQ $6, DX
	XORQ AX, AX

variable:
	MOVQ    SI, BX
	VMOVUPD (BX), Y0
	VMOVAPD Y0, Y1

panel:
	VMOVUPD (BX), Y2
	VMINPD  32(BX), Y2, Y3
	VMAXPD  32(BX), Y2, Y2
	VMINPD  Y3, Y0, Y0
	VMAXPD  Y2, Y1, Y1
	ADDQ    DX, BX
	CMPQ    BX, DI
	JB      panel

	ACROSS(VMINPD, Y0, X0, (R8)(AX*8))
	ACROSS(VMAXPD, Y1, X1, (R9)(AX*8))
	ADDQ $64, SI
	INCQ AX
	CMPQ AX, CX
	JLT  variable
	VZEROUPPER
	RET

#define POINT(offset, left, right) \
	VBROADCASTSD offset(R9)(CX*1), Y10; \
	VSUBPD       Y10, Y8, Y11;          \
	VSUBPD       Y10, Y9, Y12;          \
	VFMADD231PD  Y11, Y11, left;        \
	VFMADD231PD  Y12, Y12, right

#define FLUSH(left, right) \
	VMOVUPD left, (BX);          \
	VMOVUPD right, 32(BX);       \
	VXORPD  left, left, left;    \
	VXORPD  right, right, right; \
	ADDQ    R8, BX

// func tileSquaresAVX2(squares, own, panels []float64, dim int)
TEXT ·tileSquaresAVX2(SB), NOSPLIT, $0-80
	MOVQ   squares_base+0(FP), DI
	MOVQ   squares_len+8(FP), R8
	MOVQ   own_base+24(FP), R9
	MOVQ   panels_base+48(FP), SI
	MOVQ   dim+72(FP), R11
	SHLQ   $1, R8  // bytes in a row of squares
	SHLQ   $6, R11 // bytes in a panel
	XORQ   AX, AX
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3
	VXORPD Y4, Y4, Y4
	VXORPD Y5, Y5, Y5
	VXORPD Y6, Y6, Y6
	VXORPD Y7, Y7, Y7

panel:
	XORQ CX, CX

variable:
	VMOVUPD (SI)(CX*1), Y8
	VMOVUPD 32(SI)(CX*1), Y9
	POINT(0, Y0, Y1)
	POINT(8, Y2, Y3)
	POINT(16, Y4, Y5)
	POINT(24, Y6, Y7)
	ADDQ    $64, CX
	CMPQ    CX, R11
	JB      variable

	LEAQ (DI)(AX*1), BX
	FLUSH(Y0, Y1)
	FLUSH(Y2, Y3)
	FLUSH(Y4, Y5)
	FLUSH(Y6, Y7)
	ADDQ R11, SI
	ADDQ $64, AX
	CMPQ AX, R8
	JB   panel
	VZEROUPPER
	RET

// ENTER keeps the two lowest of first, second and value.
#define ENTER(value, first, second, spare) \
	VMAXPD value, first, spare; \
	VMINPD value, first, first; \
	VMINPD spare, second, second

#define FOLD(offset, lowest, next, bits) \
	VMOVUPD   offset(SI)(AX*8), Y4; \
	VMOVUPD   offset(R8)(AX*8), Y5; \
	VMOVUPD   offset(R9)(AX*8), Y6; \
	ENTER(Y4, Y5, Y6, Y7);          \
	VMOVUPD   Y5, offset(R8)(AX*8); \
	VMOVUPD   Y6, offset(R9)(AX*8); \
	ENTER(Y4, lowest, next, Y7);    \
	VPCMPGTQ  Y4, Y15, Y4;          \
	VMOVMSKPD Y4, bits

// func foldRowAVX2(row, first, second []float64, near []uint64, limit float64) (lowest, next float64)
TEXT ·foldRowAVX2(SB), NOSPLIT, $0-120
	MOVQ         row_base+0(FP), SI
	MOVQ         row_len+8(FP), CX
	MOVQ         first_base+24(FP), R8
	MOVQ         second_base+48(FP), R9
	MOVQ         near_base+72(FP), DI
	VBROADCASTSD limit+96(FP), Y15
	VBROADCASTSD infinity<>(SB), Y0
	VMOVAPD      Y0, Y1
	VMOVAPD      Y0, Y2
	VMOVAPD      Y0, Y3
	XORQ         AX, AX

eight:
	FOLD(0, Y0, Y1, BX)
	FOLD(32, Y2, Y3, DX)
	SHLL $4, DX
	ORL  DX, BX
	MOVB BX, (DI)
	INCQ DI
	ADDQ $8, AX
	CMPQ AX, CX
	JLT  eight

	// Halve the lanes until one pair is left.
	VMINPD       Y3, Y1, Y1
	ENTER(Y2, Y0, Y1, Y7)
	VEXTRACTF128 $1, Y0, X2
	VEXTRACTF128 $1, Y1, X3
	VMINPD       X3, X1, X1
	ENTER(X2, X0, X1, X7)
	VPERMILPD    $1, X0, X2
	VPERMILPD    $1, X1, X3
	VMINPD       X3, X1, X1
	ENTER(X2, X0, X1, X7)
	VMOVSD       X0, lowest+104(FP)
	VMOVSD       X1, next+112(FP)
	VZEROUPPER
	RET
