//go:build !purego

#include "textflag.h"

// NEED_AVX hands the call to the twin on a processor without AVX.
#define NEED_AVX(twin) \
	CMPB ·hasAVX(SB), $0; \
	JNE  2(PC); \
	JMP  twin(SB)

// EACH runs AX over CX elements: it does four while as many are left, then between, then one for the rest.
#define EACH(four, between, one) \
	XORQ AX, AX; \
	MOVQ CX, BX; \
	ANDQ $-4, BX; \
	JZ   rest; \
fours: \
	four; \
	ADDQ $4, AX; \
	CMPQ AX, BX; \
	JB   fours; \
rest: \
	between; \
	CMPQ AX, CX; \
	JAE  done; \
ones: \
	one; \
	INCQ AX; \
	CMPQ AX, CX; \
	JB   ones; \
done: \
	VZEROUPPER

#define NOTHING
#define JOIN_LANES(op) VEXTRACTF128 $1, Y0, X1; op X1, X0, X0; VUNPCKHPD X0, X0, X1; op X1, X0, X0
#define SPREAD(bits, x, y) MOVQ bits, AX; VMOVQ AX, x; VMOVDDUP x, x; VINSERTF128 $1, x, y, y

#define PAIR4(op) VMOVUPD (SI)(AX*8), Y0; op (DX)(AX*8), Y0, Y0; VMOVUPD Y0, (DI)(AX*8)
#define PAIR1(op) VMOVSD (SI)(AX*8), X0; op (DX)(AX*8), X0, X0; VMOVSD X0, (DI)(AX*8)

#define PAIRWISE(twin, four, one) \
	NEED_AVX(twin); \
	MOVQ dst_base+0(FP), DI; \
	MOVQ a_base+24(FP), SI; \
	MOVQ a_len+32(FP), CX; \
	MOVQ b_base+48(FP), DX; \
	EACH(PAIR4(four), NOTHING, PAIR1(one))

#define SUM4 VADDPD (SI)(AX*8), Y0, Y0
#define SUM1 VADDSD (SI)(AX*8), X0, X0

// func sum(a []float64) float64
TEXT ·sum(SB), NOSPLIT, $0-32
	NEED_AVX(·sumGo)
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	VXORPD X0, X0, X0
	EACH(SUM4, JOIN_LANES(VADDPD), SUM1)
	MOVSD  X0, ret+24(FP)
	RET

#define DOT4 VMOVUPD (SI)(AX*8), Y1; VMULPD (DX)(AX*8), Y1, Y1; VADDPD Y1, Y0, Y0
#define DOT1 VMOVSD (SI)(AX*8), X1; VMULSD (DX)(AX*8), X1, X1; VADDSD X1, X0, X0

// func dot(a, b []float64) float64
TEXT ·dot(SB), NOSPLIT, $0-56
	NEED_AVX(·dotGo)
	MOVQ   a_base+0(FP), SI
	MOVQ   a_len+8(FP), CX
	MOVQ   b_base+24(FP), DX
	VXORPD X0, X0, X0
	EACH(DOT4, JOIN_LANES(VADDPD), DOT1)
	MOVSD  X0, ret+48(FP)
	RET

#define PRODUCT4 VMULPD (SI)(AX*8), Y0, Y0
#define PRODUCT1 VMULSD (SI)(AX*8), X0, X0

// func product(a []float64) float64
TEXT ·product(SB), NOSPLIT, $0-32
	NEED_AVX(·productGo)
	MOVQ    a_base+0(FP), SI
	MOVQ    a_len+8(FP), CX
	SPREAD($0x3ff0000000000000, X0, Y0)
	EACH(PRODUCT4, JOIN_LANES(VMULPD), PRODUCT1)
	MOVSD   X0, ret+24(FP)
	RET

// The running maximum is the operand that VMAXPD keeps when the other is NaN.
#define LARGEST4 VMOVUPD (SI)(AX*8), Y1; VMAXPD Y0, Y1, Y0
#define LARGEST1 VMOVSD (SI)(AX*8), X1; VMAXSD X0, X1, X0

// func largest(a []float64) float64
TEXT ·largest(SB), NOSPLIT, $0-32
	NEED_AVX(·largestGo)
	MOVQ  a_base+0(FP), SI
	MOVQ  a_len+8(FP), CX
	SPREAD($0xfff0000000000000, X0, Y0)
	EACH(LARGEST4, JOIN_LANES(VMAXPD), LARGEST1)
	XORPS X1, X1
	ADDSD X1, X0 // turns −0 into 0
	MOVSD X0, ret+24(FP)
	RET

#define ABS4 VANDNPD (SI)(AX*8), Y1, Y0; VMOVUPD Y0, (DI)(AX*8)
#define ABS1 VMOVSD (SI)(AX*8), X0; VANDNPD X0, X1, X0; VMOVSD X0, (DI)(AX*8)

// func abs(dst, a []float64)
TEXT ·abs(SB), NOSPLIT, $0-48
	NEED_AVX(·absGo)
	MOVQ dst_base+0(FP), DI
	MOVQ a_base+24(FP), SI
	MOVQ a_len+32(FP), CX
	SPREAD($0x8000000000000000, X1, Y1)
	EACH(ABS4, NOTHING, ABS1)
	RET

// func sub(dst, a, b []float64)
TEXT ·sub(SB), NOSPLIT, $0-72
	PAIRWISE(·subGo, VSUBPD, VSUBSD)
	RET

// func div(dst, a, b []float64)
TEXT ·div(SB), NOSPLIT, $0-72
	PAIRWISE(·divGo, VDIVPD, VDIVSD)
	RET

// FOLD takes t in Y0, with the limit in Y8, its inverse in Y9 and the sign bit in Y10. It leaves the
// folded t in Y0, its size in Y1 and the excess in Y2.
#define FOLD \
	VANDNPD   Y0, Y10, Y1; \
	VANDPD    Y0, Y10, Y0; \
	VCMPPD    $0x1e, Y8, Y1, Y3; \
	VSUBPD    Y8, Y1, Y2; \
	VANDPD    Y3, Y2, Y2; \
	VMULPD    Y9, Y1, Y4; \
	VROUNDPD  $9, Y4, Y4; \
	VMULPD    Y8, Y4, Y4; \
	VSUBPD    Y4, Y1, Y4; \
	VSUBPD    Y4, Y8, Y4; \
	VANDNPD   Y4, Y10, Y4; \
	VBLENDVPD Y3, Y4, Y1, Y1; \
	VORPD     Y1, Y0, Y0

#define FOLD4 VMOVUPD (DI)(AX*8), Y0; FOLD; VMOVUPD Y0, (DI)(AX*8); VMOVUPD Y1, (SI)(AX*8); VMOVUPD Y2, (DX)(AX*8)
#define FOLD1 VMOVSD (DI)(AX*8), X0; FOLD; VMOVSD X0, (DI)(AX*8); VMOVSD X1, (SI)(AX*8); VMOVSD X2, (DX)(AX*8)

// func fold(t, size, excess []float64, limit float64)
TEXT ·fold(SB), NOSPLIT, $0-80
	NEED_AVX(·foldGo)
	MOVQ         t_base+0(FP), DI
	MOVQ         t_len+8(FP), CX
	MOVQ         size_base+24(FP), SI
	MOVQ         excess_base+48(FP), DX
	VBROADCASTSD limit+72(FP), Y8
	SPREAD($0x3ff0000000000000, X9, Y9)
	VDIVPD       Y8, Y9, Y9
	SPREAD($0x8000000000000000, X10, Y10)
	EACH(FOLD4, NOTHING, FOLD1)
	RET

#define ROWS(offset, factor, product, sum) VMULPD offset(SI), factor, product; VADDPD product, sum, sum

// func panel(dst *[Slack]float64, columns, x []float64)
TEXT ·panel(SB), NOSPLIT, $0-56
	NEED_AVX(·panelGo)
	MOVQ   dst+0(FP), DI
	MOVQ   columns_base+8(FP), SI
	MOVQ   x_base+32(FP), DX
	MOVQ   x_len+40(FP), CX
	VXORPD X0, X0, X0
	VXORPD X1, X1, X1
	VXORPD X2, X2, X2
	VXORPD X3, X3, X3
	CMPB   ·hasAVX512(SB), $0
	JNE    wide
	VXORPD X4, X4, X4
	VXORPD X5, X5, X5
	VXORPD X6, X6, X6
	VXORPD X7, X7, X7

narrow:
	VBROADCASTSD (DX), Y8
	ROWS(0, Y8, Y9, Y0)
	ROWS(32, Y8, Y9, Y1)
	ROWS(64, Y8, Y9, Y2)
	ROWS(96, Y8, Y9, Y3)
	ROWS(128, Y8, Y9, Y4)
	ROWS(160, Y8, Y9, Y5)
	ROWS(192, Y8, Y9, Y6)
	ROWS(224, Y8, Y9, Y7)
	ADDQ         $256, SI
	ADDQ         $8, DX
	DECQ         CX
	JNZ          narrow
	VMOVUPD      Y0, (DI)
	VMOVUPD      Y1, 32(DI)
	VMOVUPD      Y2, 64(DI)
	VMOVUPD      Y3, 96(DI)
	VMOVUPD      Y4, 128(DI)
	VMOVUPD      Y5, 160(DI)
	VMOVUPD      Y6, 192(DI)
	VMOVUPD      Y7, 224(DI)
	VZEROUPPER
	RET

wide:
	VBROADCASTSD (DX), Z8
	ROWS(0, Z8, Z9, Z0)
	ROWS(64, Z8, Z9, Z1)
	ROWS(128, Z8, Z9, Z2)
	ROWS(192, Z8, Z9, Z3)
	ADDQ         $256, SI
	ADDQ         $8, DX
	DECQ         CX
	JNZ          wide
	VMOVUPD      Z0, (DI)
	VMOVUPD      Z1, 64(DI)
	VMOVUPD      Z2, 128(DI)
	VMOVUPD      Z3, 192(DI)
	VZEROUPPER
	RET
