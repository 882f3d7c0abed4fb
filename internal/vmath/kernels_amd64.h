// The body of applyVector and applyAVX512, which follows portable.go and elementary.go step by step.
//
// BX is the operation, DI is dst, SI is x, DX is y, R9 is their length, V13 is a and V14 is b. AX counts
// the elements done, and R8 points to the constants. A kernel takes x in V0 and leaves its result there.
// The macros of an instruction set overwrite V1. Lanes past the end hold 1, which is in every fast range.

#define NOT_AT_MOST $0x16
#define NOT_AT_LEAST $0x19

#define LOAD_WHOLE(from, v) VMOVUPD from, v

#define LOOP(KERNEL, whole, tail) \
	CMPQ AX, R10; JEQ tail; \
	PCALIGN $32; \
whole: \
	LOAD_WHOLE((SI)(AX*8), V0); \
	KERNEL(LOAD_WHOLE); \
	VMOVUPD V0, (DI)(AX*8); \
	ADDQ $LANES, AX; \
	CMPQ AX, R10; JNE whole; \
tail: \
	TESTQ CX, CX; JEQ done; \
	MASK_TAIL; \
	LOAD_TAIL((SI)(AX*8), V0); \
	KERNEL(LOAD_TAIL); \
	JMP storeTail

#define AFFINE(LOAD) VFMADD213PD V14, V13, V0

#define COMBINE(LOAD) \
	LOAD((DX)(AX*8), V2); \
	VMULPD V14, V2, V2; \
	VFMADD213PD V2, V13, V0

#define ADD_PRODUCT(LOAD) \
	LOAD((DX)(AX*8), V2); \
	LOAD((DI)(AX*8), V3); \
	VFMADD213PD V3, V2, V0

#define MULTIPLY(LOAD) \
	LOAD((DX)(AX*8), V2); \
	VMULPD V2, V0, V0

// VMAXPD drops a NaN in one of its operands, so it is taken both ways.
#define MAX_ABS(LOAD) \
	LOAD((DI)(AX*8), V2); \
	VANDPD table_magnitude(R8), V0, V0; \
	VANDPD table_magnitude(R8), V2, V2; \
	VMAXPD V0, V2, V3; \
	VMAXPD V2, V0, V0; \
	VORPD V3, V0, V0

#define CLAMP(LOAD) \
	VMAXPD V0, V13, V0; \
	VMINPD V0, V14, V0

#define FRACTION(LOAD) \
	VMULPD V13, V0, V0; \
	FLOOR(V0, V2); \
	VSUBPD V2, V0, V0

#define SQRT(LOAD) VSQRTPD V0, V0

// V7 becomes the rounder, and V8–V14 the terms.
#define TRIG_SETUP \
	VADDPD table_rounder(R8), V13, V7; \
	VMOVUPD (table_trig+0*64)(R8), V8; \
	VMOVUPD (table_trig+1*64)(R8), V9; \
	VMOVUPD (table_trig+2*64)(R8), V10; \
	VMOVUPD (table_trig+3*64)(R8), V11; \
	VMOVUPD (table_trig+4*64)(R8), V12; \
	VMOVUPD (table_trig+5*64)(R8), V13; \
	VMOVUPD (table_trig+6*64)(R8), V14

// V2 becomes t, and V3 becomes k.
#define QUADRANT(factor) \
	VANDPD table_magnitude(R8), V0, V2; \
	STOP_IF(NOT_AT_MOST, table_trigLimit(R8), V2); \
	VMOVUPD factor, V2; \
	VFMADD213PD V7, V0, V2; \
	VSUBPD V7, V2, V3

// The quadrant's lowest bit picks each lane's term, so sine and cosine share one polynomial.
#define TRIG_STEP(terms) VPERMILPD V4, terms, V6; VFMADD213PD V6, V3, V5

// r is in V0, and t in V2.
#define SIN_IN_QUADRANT \
	VMULPD V0, V0, V3; \
	VPADDQ V2, V2, V4; \
	VPERMILPD V4, V8, V5; \
	TRIG_STEP(V9); TRIG_STEP(V10); TRIG_STEP(V11); \
	TRIG_STEP(V12); TRIG_STEP(V13); TRIG_STEP(V14); \
	VFMADD213PD table_zero(R8), V3, V5; \
	ONE_WHERE_ODD(V2, V0); \
	VFMADD213PD V0, V5, V0; \
	VPSLLQ $62, V2, V2; \
	VANDPD table_sign(R8), V2, V2; \
	VXORPD V2, V0, V0

#define SIN(LOAD) \
	QUADRANT(table_twoOverPi(R8)); \
	VFNMADD231PD table_halfPi1(R8), V3, V0; \
	VFNMADD231PD table_halfPi2(R8), V3, V0; \
	VFNMADD231PD table_halfPi3(R8), V3, V0; \
	SIN_IN_QUADRANT

#define SIN_2PI(LOAD) \
	QUADRANT(table_four(R8)); \
	VFNMADD231PD table_quarter(R8), V3, V0; \
	VMULPD table_twoPi(R8), V0, V0; \
	SIN_IN_QUADRANT

#define STEP(terms, i, x, p) VFMADD213PD (terms+i*64)(R8), x, p

#define HORNER7(terms, x, p) \
	VMOVUPD terms(R8), p; \
	STEP(terms, 1, x, p); STEP(terms, 2, x, p); STEP(terms, 3, x, p); \
	STEP(terms, 4, x, p); STEP(terms, 5, x, p); STEP(terms, 6, x, p)

// V2 becomes t, V3 becomes k, and V0 loses k·ln2Hi.
#define REDUCE_BY_LN2 \
	VMOVUPD table_expRounder(R8), V2; \
	VFMADD231PD table_log2E(R8), V0, V2; \
	VSUBPD table_expRounder(R8), V2, V3; \
	VFNMADD231PD table_ln2Hi(R8), V3, V0

// r is in V0, and t in V2.
#define SCALED_EXP \
	HORNER7(table_exp, V0, V4); \
	STEP(table_exp, 7, V0, V4); STEP(table_exp, 8, V0, V4); STEP(table_exp, 9, V0, V4); \
	STEP(table_exp, 10, V0, V4); STEP(table_exp, 11, V0, V4); \
	VPSRLQ $1, V2, V3; \
	VPSUBQ V3, V2, V2; \
	VPSLLQ $52, V3, V3; \
	VPSLLQ $52, V2, V2; \
	VMULPD V3, V4, V0; \
	VMULPD V2, V0, V0

#define EXP(LOAD) \
	CLAMP(LOAD); \
	REDUCE_BY_LN2; \
	VFNMADD231PD table_ln2Lo(R8), V3, V0; \
	SCALED_EXP

// V0 becomes m, V2 k, V3 m − 1 and V4 m + 1.
#define SPLIT \
	STOP_IF(NOT_AT_LEAST, table_smallest(R8), V0); \
	STOP_IF(NOT_AT_MOST, table_largest(R8), V0); \
	VPADDQ table_toSqrtHalf(R8), V0, V0; \
	VPSRLQ $52, V0, V2; \
	VORPD table_exponentZero(R8), V2, V2; \
	VSUBPD table_exponentBias(R8), V2, V2; \
	VANDPD table_fraction(R8), V0, V0; \
	VPADDQ table_sqrtHalf(R8), V0, V0; \
	VSUBPD table_one(R8), V0, V3; \
	VADDPD table_one(R8), V0, V4

#define LOG(LOAD) \
	SPLIT; \
	VDIVPD V4, V3, V4; /* s */ \
	VMULPD V4, V4, V5; /* z */ \
	HORNER7(table_log, V5, V6); \
	VFMADD213PD table_twoThirds(R8), V5, V6; \
	VFNMADD213PD V3, V5, V6; \
	VMULPD table_ln2Lo(R8), V2, V0; \
	VFNMADD231PD V6, V4, V0; \
	VADDPD V3, V0, V0; \
	VFMADD231PD table_ln2Hi(R8), V2, V0

// V0 becomes hi, and V4 lo.
#define LONG_LOG \
	SPLIT; \
	VSUBPD table_one(R8), V4, V5; \
	VSUBPD V5, V0, V0; /* dLo */ \
	VMOVUPD table_one(R8), V5; \
	VDIVPD V4, V5, V5; /* inverse */ \
	VMULPD V5, V3, V6; /* s */ \
	VFNMADD231PD V4, V6, V3; \
	VFNMADD231PD V0, V6, V3; \
	VMULPD V5, V3, V3; /* sLo */ \
	VMULPD V6, V6, V5; /* z */ \
	VMULPD V6, V5, V7; /* cube */ \
	VMOVAPD V5, V0; \
	VFMSUB231PD V6, V6, V0; \
	VMOVAPD V7, V8; \
	VFMSUB231PD V6, V5, V8; \
	VFMADD231PD V6, V0, V8; /* cubeLo */ \
	HORNER7(table_log, V5, V9); \
	VMOVUPD table_twoThirds(R8), V0; \
	VMOVAPD V0, V10; \
	VFMADD231PD V5, V9, V10; /* series */ \
	VSUBPD V10, V0, V0; \
	VFMADD231PD V5, V9, V0; \
	VADDPD table_twoThirdsLo(R8), V0, V0; /* seriesLo */ \
	VMULPD V10, V7, V9; /* tail */ \
	VMOVAPD V9, V4; \
	VFMSUB231PD V10, V7, V4; \
	VFMADD231PD V10, V8, V4; \
	VFMADD231PD V0, V7, V4; \
	VFMADD231PD table_ln2Lo(R8), V2, V4; \
	VFMADD213PD V5, V5, V5; \
	VFMADD213PD V3, V3, V5; \
	VFMADD231PD table_two(R8), V5, V4; /* lo */ \
	VMULPD table_ln2Hi(R8), V2, V2; /* whole */ \
	VADDPD V6, V6, V6; /* twice */ \
	VADDPD V6, V2, V3; /* head */ \
	VADDPD V9, V3, V0; /* hi */ \
	VSUBPD V3, V2, V2; \
	VADDPD V6, V2, V2; \
	VSUBPD V0, V3, V3; \
	VADDPD V9, V3, V3; \
	VADDPD V3, V2, V2; \
	VADDPD V2, V4, V4

// The exponent is in V13.
#define POW(LOAD) \
	LONG_LOG; \
	VMOVAPD V0, V5; \
	VMULPD V13, V0, V0; /* product */ \
	VANDPD table_magnitude(R8), V0, V2; \
	STOP_IF(NOT_AT_MOST, table_expLimit(R8), V2); \
	VFMSUB213PD V0, V13, V5; \
	VFMADD231PD V4, V13, V5; /* productLo */ \
	REDUCE_BY_LN2; \
	VFNMADD231PD table_ln2Lo(R8), V3, V5; \
	VADDPD V5, V0, V0; \
	SCALED_EXP

#define POW_EACH(LOAD) \
	LOAD((DX)(AX*8), V13); \
	POW(LOAD)

	MOVQ op+0(FP), BX
	MOVQ dst+8(FP), DI
	MOVQ x+16(FP), SI
	MOVQ y+24(FP), DX
	MOVQ n+32(FP), R9
	VBROADCASTSD a+40(FP), V13
	VBROADCASTSD b+48(FP), V14
	MOVQ ·constants(SB), R8
	XORL AX, AX
	MOVQ R9, R10
	ANDQ $-LANES, R10 // elements in whole vectors
	MOVQ R9, CX
	SUBQ R10, CX      // and in the tail

	CMPQ BX, $const_opAffine; JEQ affine
	CMPQ BX, $const_opCombine; JEQ combine
	CMPQ BX, $const_opAddProduct; JEQ addProduct
	CMPQ BX, $const_opMul; JEQ mul
	CMPQ BX, $const_opMaxAbs; JEQ maxAbs
	CMPQ BX, $const_opClamp; JEQ clamp
	CMPQ BX, $const_opFraction; JEQ fraction
	CMPQ BX, $const_opSqrt; JEQ sqrt
	CMPQ BX, $const_opSin; JEQ sin
	CMPQ BX, $const_opSin2Pi; JEQ sin2Pi
	CMPQ BX, $const_opExp; JEQ exp
	CMPQ BX, $const_opLog; JEQ log
	CMPQ BX, $const_opPow; JEQ pow
	JMP powEach

affine:
	LOOP(AFFINE, affineWhole, affineTail)
combine:
	LOOP(COMBINE, combineWhole, combineTail)
addProduct:
	LOOP(ADD_PRODUCT, addProductWhole, addProductTail)
mul:
	LOOP(MULTIPLY, mulWhole, mulTail)
maxAbs:
	LOOP(MAX_ABS, maxAbsWhole, maxAbsTail)
clamp:
	LOOP(CLAMP, clampWhole, clampTail)
fraction:
	LOOP(FRACTION, fractionWhole, fractionTail)
sqrt:
	LOOP(SQRT, sqrtWhole, sqrtTail)
sin:
	TRIG_SETUP
	LOOP(SIN, sinWhole, sinTail)
sin2Pi:
	TRIG_SETUP
	LOOP(SIN_2PI, sin2PiWhole, sin2PiTail)
exp:
	VMOVUPD table_expFloor(R8), V13
	VMOVUPD table_expLimit(R8), V14
	LOOP(EXP, expWhole, expTail)
log:
	LOOP(LOG, logWhole, logTail)
pow:
	LOOP(POW, powWhole, powTail)
powEach:
	LOOP(POW_EACH, powEachWhole, powEachTail)

storeTail:
	STORE_TAIL(V0, (DI)(AX*8))

done:
	VZEROUPPER
	RET

stop:
	VZEROUPPER
	SUBQ AX, n+32(FP)
	SHLQ $3, AX
	ADDQ AX, dst+8(FP)
	ADDQ AX, x+16(FP)
	ADDQ AX, y+24(FP)
	JMP  ·applyRest(SB)
