//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// func transposeAVX2(dst, src *float64, rows, width, stride int)
//
// It moves tiles of four by four. The last tile in each direction overlaps the one before.
TEXT ·transposeAVX2(SB), NOSPLIT, $0-40
	MOVQ rows+16(FP), R8
	SUBQ $4, R8              // the last tile's row
	MOVQ width+24(FP), R10
	LEAQ -4(R10), R9         // and column
	SHLQ $3, R10
	LEAQ (R10)(R10*2), R11
	MOVQ stride+32(FP), R12
	SHLQ $3, R12
	LEAQ (R12)(R12*2), R13
	XORL BX, BX

columns:
	CMPQ    BX, R9
	CMOVQGT R9, BX
	MOVQ    src+8(FP), SI
	LEAQ    (SI)(BX*8), SI
	MOVQ    BX, DI
	IMULQ   R12, DI
	ADDQ    dst+0(FP), DI
	XORL    AX, AX

tile:
	CMPQ    AX, R8
	CMOVQGT R8, AX
	MOVQ    AX, CX
	IMULQ   R10, CX
	ADDQ    SI, CX
	LEAQ    (DI)(AX*8), DX
	VMOVUPD (CX), X0
	VMOVUPD (CX)(R10*1), X1
	VMOVUPD 16(CX), X2
	VMOVUPD 16(CX)(R10*1), X3
	VINSERTF128 $1, (CX)(R10*2), Y0, Y0
	VINSERTF128 $1, (CX)(R11*1), Y1, Y1
	VINSERTF128 $1, 16(CX)(R10*2), Y2, Y2
	VINSERTF128 $1, 16(CX)(R11*1), Y3, Y3
	VUNPCKLPD Y1, Y0, Y4
	VUNPCKHPD Y1, Y0, Y5
	VUNPCKLPD Y3, Y2, Y6
	VUNPCKHPD Y3, Y2, Y7
	VMOVUPD Y4, (DX)
	VMOVUPD Y5, (DX)(R12*1)
	VMOVUPD Y6, (DX)(R12*2)
	VMOVUPD Y7, (DX)(R13*1)
	CMPQ AX, R8
	LEAQ 4(AX), AX
	JNE  tile

	CMPQ BX, R9
	LEAQ 4(BX), BX
	JNE  columns
	VZEROUPPER
	RET

// func rowSumsAVX2(dst, src *float64, rows, width, stride int)
TEXT ·rowSumsAVX2(SB), NOSPLIT, $0-40
	MOVQ dst+0(FP), DI
	MOVQ src+8(FP), SI
	MOVQ rows+16(FP), R9
	MOVQ width+24(FP), R10
	MOVQ stride+32(FP), R11
	DECQ R10
	ANDQ $-4, R10            // elements before the last vector, which has one to four
	MOVQ R10, CX
	SUBQ width+24(FP), CX
	MOVQ ·constants(SB), R8
	VMOVUPD (table_tailMasks+32)(R8)(CX*8), Y15

row:
	VXORPD Y0, Y0, Y0
	XORL   AX, AX
	TESTQ  R10, R10
	JEQ    last

whole:
	VADDPD (SI)(AX*8), Y0, Y0
	ADDQ   $4, AX
	CMPQ   AX, R10
	JNE    whole

last:
	VMASKMOVPD   (SI)(AX*8), Y15, Y1
	VADDPD       Y1, Y0, Y0
	VEXTRACTF128 $1, Y0, X1
	VADDPD       X1, X0, X0
	VUNPCKHPD    X0, X0, X1
	VADDSD       X1, X0, X0
	VMOVSD       X0, (DI)
	ADDQ         $8, DI
	LEAQ         (SI)(R11*8), SI
	DECQ         R9
	JNE          row
	VZEROUPPER
	RET
