// The body of a sweep, for vectors V0 to V15 of either width. Each lane is a query with its own sorted list.
// DI holds the job. The includer defines LOW, HIGH and NONE_BELOW.

#define SQUARE(from, to) \
	VBROADCASTSD from, to; \
	VSUBPD       V8, to, to;     \
	VMULPD       to, to, to

#define TAG(tag, square) \
	VBROADCASTSD tag, V4;             \
	LOW          V10, square, square; \
	VANDPD       V14, square, square; \
	VORPD        V4, square, square

	MOVQ sweepJob_start(DI), SI
	MOVQ sweepJob_queries(DI), R8
	MOVQ sweepJob_lists(DI), R9
	MOVQ sweepJob_dims(DI), R10
	MOVQ sweepJob_axis(DI), R11
	MOVQ sweepJob_k(DI), R12
	LEAQ 8(R10*8), DX                // from one row to the next
	SHLQ $6, R12
	ADDQ R9, R12                     // the end of the lists
	MOVQ R9, R13                     // the end of their filled part
	MOVQ R11, AX
	SHLQ $6, AX

	VMOVUPD      (R8)(AX*1), V15     // the queries on the axis
	VBROADCASTSD sweepJob_mask(DI), V14
	VBROADCASTSD sweepJob_ceiling(DI), V10
	VBROADCASTSD infinity<>(SB), V13 // the last entries of the lists
	VXORPD       V12, V12, V12       // the sign of the direction
	VXORPD       V11, V11, V11
	MOVQ         R9, AX

reset:
	VMOVUPD V13, (AX)
	ADDQ    $64, AX
	CMPQ    AX, R12
	JB      reset

rows:
	VBROADCASTSD (SI)(R11*8), V0
	VSUBPD       V15, V0, V0
	VXORPD       V12, V0, V0
	VMAXPD       V0, V11, V0 // keeps a NaN, which then cannot lead the search past a margin
	VMULPD       V0, V0, V0
	VANDPD       V14, V0, V0
	NONE_BELOW(V0, V13)
	JZ           turn

	// Four rows' squared distances go to V0 to V3.
	MOVQ    SI, AX
	LEAQ    (SI)(DX*2), BX
	LEAQ    (SI)(DX*4), SI
	MOVQ    R8, R14
	MOVQ    R10, CX
	VMOVUPD (R14), V8
	SQUARE((AX), V0)
	SQUARE((AX)(DX*1), V1)
	SQUARE((BX), V2)
	SQUARE((BX)(DX*1), V3)
	JMP     next

coordinate:
	VMOVUPD (R14), V8
	SQUARE((AX), V4)
	SQUARE((AX)(DX*1), V5)
	SQUARE((BX), V6)
	SQUARE((BX)(DX*1), V7)
	VADDPD  V4, V0, V0
	VADDPD  V5, V1, V1
	VADDPD  V6, V2, V2
	VADDPD  V7, V3, V3

next:
	ADDQ $8, AX
	ADDQ $8, BX
	ADDQ $64, R14
	DECQ CX
	JNZ  coordinate

	TAG((AX), V0)
	TAG((AX)(DX*1), V1)
	TAG((BX), V2)
	TAG((BX)(DX*1), V3)
	LOW     V0, V1, V4
	LOW     V2, V3, V5
	LOW     V4, V5, V4
	NONE_BELOW(V4, V13)
	JZ      rows
	ADDQ    $256, R13
	CMPQ    R13, R12
	CMOVQHI R12, R13
	MOVQ    R9, AX

	// Each entry keeps the lowest of itself and the four, and passes the others on.
entry:
	VMOVUPD (AX), V4
	LOW     V4, V0, V5
	HIGH    V4, V0, V0
	LOW     V5, V1, V4
	HIGH    V5, V1, V1
	LOW     V4, V2, V5
	HIGH    V4, V2, V2
	LOW     V5, V3, V4
	HIGH    V5, V3, V3
	VMOVUPD V4, (AX)
	ADDQ    $64, AX
	CMPQ    AX, R13
	JB      entry
	VMOVUPD -64(R12), V13
	JMP     rows

turn:
	NEGQ         DX
	JGT          done
	MOVQ         sweepJob_start(DI), SI
	ADDQ         DX, SI
	VBROADCASTSD signBit<>(SB), V12
	JMP          rows

done:
	VZEROUPPER
