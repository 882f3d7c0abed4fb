//go:build !purego

#include "go_asm.h"
#include "textflag.h"

// Shifting left by these counts brings bit i of a mask to the sign of lane i.
DATA toSign<>+0(SB)/8, $63
DATA toSign<>+8(SB)/8, $62
DATA toSign<>+16(SB)/8, $61
DATA toSign<>+24(SB)/8, $60
GLOBL toSign<>(SB), RODATA|NOPTR, $32

DATA half<>(SB)/8, $0.5
GLOBL half<>(SB), RODATA|NOPTR, $8

DATA one<>(SB)/8, $1.0
GLOBL one<>(SB), RODATA|NOPTR, $8

// ROW loads a pointer field of the struct at AX, moved on by CX variables.
#define ROW(field, r) \
	MOVQ field(AX), r; \
	LEAQ (r)(CX*8), r

// NEXT moves CX on by four, but not past last, and loops unless it was there already.
#define NEXT(last, loop, done) \
	CMPQ    CX, last; \
	JEQ     done; \
	ADDQ    $4, CX; \
	CMPQ    CX, last; \
	CMOVQGT last, CX; \
	JMP     loop

#define MOVE_ROWS \
	ROW(move_child, DI); \
	ROW(move_keep, SI); \
	ROW(move_base, R8); \
	ROW(move_best, R9); \
	ROW(move_a, R10); \
	ROW(move_b, R11); \
	ROW(move_lower, R12); \
	ROW(move_upper, R13)

// func moveAVX512(m *move, start, n int, mask uint64) uint64
TEXT ·moveAVX512(SB), NOSPLIT, $0-40
	MOVQ m+0(FP), AX
	MOVQ start+8(FP), CX
	MOVE_ROWS
	VBROADCASTSD move_f(AX), Z8

	// K1 has a bit for each variable left, K2 for each of those that moves. Masked lanes are not read.
	MOVQ  $-1, AX
	MOVQ  n+16(FP), DX
	BZHIQ DX, AX, AX
	KMOVQ AX, K1
	KMOVQ mask+24(FP), K2
	XORL  CX, CX
	XORL  BX, BX

loop:
	VMOVUPD.Z (R8)(CX*8), K1, Z0
	VMOVUPD.Z (R9)(CX*8), K1, Z1
	VMOVUPD.Z (R10)(CX*8), K1, Z2
	VMOVUPD.Z (SI)(CX*8), K1, Z3
	VSUBPD    Z0, Z1, Z1
	VSUBPD.Z  (R11)(CX*8), Z2, K1, Z2
	VADDPD    Z2, Z1, Z1
	VMULPD    Z8, Z1, Z1
	VADDPD    Z1, Z0, Z0
	VMAXPD.Z  (R12)(CX*8), Z0, K1, Z1
	VMINPD    (R13)(CX*8), Z1, K2, Z3
	VMOVUPD   Z3, K1, (DI)(CX*8)

	VCMPPD $4, Z0, Z3, K2, K3 // not equal
	KMOVW  K3, AX
	SHLXQ  CX, AX, AX
	ORQ    AX, BX

	KSHIFTRQ $8, K1, K1
	KSHIFTRQ $8, K2, K2
	ADDQ     $8, CX
	CMPQ     CX, DX
	JLT      loop

	MOVQ BX, ret+32(FP)
	VZEROUPPER
	RET

// func moveAVX2(m *move, start, n int, mask uint64) uint64
TEXT ·moveAVX2(SB), NOSPLIT, $0-40
	MOVQ m+0(FP), AX
	MOVQ start+8(FP), CX
	MOVE_ROWS
	VBROADCASTSD move_f(AX), Y8
	VPBROADCASTQ mask+24(FP), Y9
	VMOVDQU      toSign<>(SB), Y10
	MOVQ n+16(FP), DX
	SUBQ $4, DX
	XORL CX, CX
	XORL BX, BX

loop:
	VMOVUPD (R8)(CX*8), Y0
	VMOVUPD (R9)(CX*8), Y1
	VMOVUPD (R10)(CX*8), Y2
	VSUBPD  Y0, Y1, Y1
	VSUBPD  (R11)(CX*8), Y2, Y2
	VADDPD  Y2, Y1, Y1
	VMULPD  Y8, Y1, Y1
	VADDPD  Y1, Y0, Y0
	VMAXPD  (R12)(CX*8), Y0, Y1
	VMINPD  (R13)(CX*8), Y1, Y1

	VCMPPD    $4, Y0, Y1, Y0 // not equal
	VMOVMSKPD Y0, AX
	SHLQ      CX, AX
	ORQ       AX, BX

	VMOVQ        CX, X2
	VPSRLQ       X2, Y9, Y2
	VPSLLVQ      Y10, Y2, Y2
	VMOVUPD      (SI)(CX*8), Y3
	VBLENDVPD    Y2, Y1, Y3, Y3
	VMOVUPD      Y3, (DI)(CX*8)
	NEXT(DX, loop, done)

done:
	ANDQ mask+24(FP), BX
	MOVQ BX, ret+32(FP)
	VZEROUPPER
	RET

// func blendAVX2(k *blend, start, n int, mask, signs uint64, expansions *[16][8]uint32)
TEXT ·blendAVX2(SB), NOSPLIT, $0-48
	MOVQ k+0(FP), AX
	MOVQ start+8(FP), CX
	ROW(blend_plus, DI)
	ROW(blend_minus, SI)
	ROW(blend_a, R8)
	ROW(blend_b, R9)
	ROW(blend_lower, R12)
	ROW(blend_upper, R13)

	// R10 is the end of this mask's spreads; the bits still to come count back from it.
	MOVQ    mask+24(FP), AX
	POPCNTQ AX, BX
	MOVQ    k+0(FP), AX
	MOVQ    blend_spreads(AX), R10
	LEAQ    (R10)(BX*8), R10

	MOVQ         expansions+40(FP), R11
	VBROADCASTSD half<>(SB), Y8
	VPBROADCASTQ mask+24(FP), Y9
	VMOVDQU      toSign<>(SB), Y10
	VPBROADCASTQ signs+32(FP), Y11
	MOVQ n+16(FP), DX
	SUBQ $4, DX
	XORL CX, CX

loop:
	MOVQ    mask+24(FP), AX
	SHRQ    CX, AX
	POPCNTQ AX, BX
	NEGQ    BX
	ANDL    $15, AX
	SHLL    $5, AX
	VMOVDQU (R11)(AX*1), Y0
	VPERMD  (R10)(BX*8), Y0, Y0 // |β|
	VMOVQ   CX, X7
	VPSRLQ  X7, Y11, Y1
	VPSLLVQ Y10, Y1, Y1
	VPSRLQ  $63, Y1, Y1
	VPSLLQ  $63, Y1, Y1
	VPOR    Y1, Y0, Y0          // β
	VPSRLQ  X7, Y9, Y7
	VPSLLVQ Y10, Y7, Y7

	VMOVUPD (R8)(CX*8), Y1
	VMOVUPD (R9)(CX*8), Y2
	VADDPD  Y2, Y1, Y3
	VSUBPD  Y2, Y1, Y4
	VMULPD  Y8, Y3, Y3          // middle
	VMULPD  Y8, Y4, Y4
	VMULPD  Y4, Y0, Y4          // offset
	VADDPD  Y4, Y3, Y5
	VSUBPD  Y4, Y3, Y6
	VMOVUPD (R12)(CX*8), Y3
	VMOVUPD (R13)(CX*8), Y4
	VMAXPD  Y3, Y5, Y5
	VMAXPD  Y3, Y6, Y6
	VMINPD  Y4, Y5, Y5
	VMINPD  Y4, Y6, Y6
	VBLENDVPD Y7, Y5, Y1, Y1
	VBLENDVPD Y7, Y6, Y2, Y2
	VMOVUPD Y1, (DI)(CX*8)
	VMOVUPD Y2, (SI)(CX*8)
	NEXT(DX, loop, done)

done:
	VZEROUPPER
	RET

// FLY leaves the new position of the variables at CX in x and their new velocity in v.
#define FLY(x, v) \
	VMOVUPD (DI)(CX*8), x; \
	VMULPD  (SI)(CX*8), Y8, v; \
	VMOVUPD (R8)(CX*8), Y2; \
	VSUBPD  x, Y2, Y2; \
	VMULPD  (R10)(CX*8), Y9, Y3; \
	VMULPD  Y3, Y2, Y2; \
	VADDPD  Y2, v, v; \
	VMOVUPD (R9)(CX*8), Y2; \
	VSUBPD  x, Y2, Y2; \
	VMULPD  (R11)(CX*8), Y10, Y3; \
	VMULPD  Y3, Y2, Y2; \
	VADDPD  Y2, v, v; \
	VADDPD  v, x, x; \
	VMAXPD  (R12)(CX*8), x, x; \
	VMINPD  (R13)(CX*8), x, x

// func flyAVX2(f *flight)
TEXT ·flyAVX2(SB), NOSPLIT, $0-8
	MOVQ f+0(FP), AX
	MOVQ flight_x(AX), DI
	MOVQ flight_velocity(AX), SI
	MOVQ flight_own(AX), R8
	MOVQ flight_swarm(AX), R9
	MOVQ flight_draws(AX), R10
	MOVQ flight_lower(AX), R12
	MOVQ flight_upper(AX), R13
	MOVQ flight_dim(AX), DX
	LEAQ (R10)(DX*8), R11
	VBROADCASTSD (flight_Pull+Pull_Inertia)(AX), Y8
	VBROADCASTSD (flight_Pull+Pull_Own)(AX), Y9
	VBROADCASTSD (flight_Pull+Pull_Swarm)(AX), Y10

	// The update is in place, so the last four are computed first and stored last.
	SUBQ $4, DX
	MOVQ DX, CX
	FLY(Y4, Y5)
	XORL CX, CX

loop:
	FLY(Y0, Y1)
	VMOVUPD Y0, (DI)(CX*8)
	VMOVUPD Y1, (SI)(CX*8)
	ADDQ $4, CX
	CMPQ CX, DX
	JLT  loop

	VMOVUPD Y4, (DI)(DX*8)
	VMOVUPD Y5, (SI)(DX*8)
	VZEROUPPER
	RET

// func spreadBasesAVX2(draws []float64)
TEXT ·spreadBasesAVX2(SB), NOSPLIT, $0-24
	MOVQ draws_base+0(FP), DI
	MOVQ draws_len+8(FP), CX
	VBROADCASTSD one<>(SB), Y8
	VADDPD       Y8, Y8, Y9

loop:
	VMULPD  (DI), Y9, Y0
	VSUBPD  Y0, Y9, Y1
	VMINPD  Y8, Y0, Y0
	VMINPD  Y8, Y1, Y1
	VDIVPD  Y1, Y0, Y0
	VMOVUPD Y0, (DI)
	ADDQ $32, DI
	SUBQ $4, CX
	JGT  loop

	VZEROUPPER
	RET
