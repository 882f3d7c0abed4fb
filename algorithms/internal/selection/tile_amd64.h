// The body of tileSquares, for vectors of either width: four points against two vectors of others.
// DI holds squares, R8 its length, R9 own, R10 panels and R11 dim.

#define POINT(offset, left, right) \
	VBROADCASTSD offset(R9)(CX*1), V10; \
	VSUBPD       V10, V8, V11;          \
	VSUBPD       V10, V9, V12;          \
	VFMADD231PD  V11, V11, left;        \
	VFMADD231PD  V12, V12, right

#define STORE(left, right) \
	VMOVUPD left, (BX);       \
	VMOVUPD right, WIDTH(BX); \
	ADDQ    R8, BX

	SHLQ $1, R8  // bytes in a row of squares
	SHLQ $7, R11 // bytes in a panel
	XORQ AX, AX

others:
	MOVQ   AX, SI
	ANDQ   $127, SI
	ADDQ   R10, SI
	VXORPD V0, V0, V0
	VXORPD V1, V1, V1
	VXORPD V2, V2, V2
	VXORPD V3, V3, V3
	VXORPD V4, V4, V4
	VXORPD V5, V5, V5
	VXORPD V6, V6, V6
	VXORPD V7, V7, V7
	XORQ   CX, CX

variable:
	VMOVUPD (SI)(CX*1), V8
	VMOVUPD WIDTH(SI)(CX*1), V9
	POINT(0, V0, V1)
	POINT(8, V2, V3)
	POINT(16, V4, V5)
	POINT(24, V6, V7)
	ADDQ    $128, CX
	CMPQ    CX, R11
	JB      variable

	LEAQ    (DI)(AX*1), BX
	STORE(V0, V1)
	STORE(V2, V3)
	STORE(V4, V5)
	STORE(V6, V7)
	ADDQ    $(2*WIDTH), AX
	LEAQ    (R10)(R11*1), BX
	TESTQ   $127, AX
	CMOVQEQ BX, R10
	CMPQ    AX, R8
	JB      others
	VZEROUPPER
