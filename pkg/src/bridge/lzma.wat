;; Unpacks LZMA with its usual settings (lc 3, lp 0, pb 2), for `wasm-text.ts`. As JavaScript it would run cold.
;;
;; The memory starts with the model: a 16-bit probability, at first a half, for each context. These are their numbers.
;;     0  is a match, by state and position      144  distance slot, by length     544  a match's length
;;    48  is a repeat, by state                  400  low bits of near distances   866  a repeat's length
;;    60, 72, 84  which repeat, by state         528  low bits of far distances   1188  literals, by the last byte
;;    96  is a long repeat, by state and position                                 7332  (the end)
(module
  (import "a" "a" (memory 1))
  (global $input (mut i32) (i32.const 0))
  (global $range (mut i32) (i32.const 1))
  (global $code (mut i32) (i32.const 0))

  (func $refill
    (if (i32.lt_u (global.get $range) (i32.const 0x1000000))
      (then
        (global.set $range (i32.shl (global.get $range) (i32.const 8)))
        (global.set $code (i32.or (i32.shl (global.get $code) (i32.const 8)) (i32.load8_u (global.get $input))))
        (global.set $input (i32.add (global.get $input) (i32.const 1))))))

  ;; Reads one bit, and adapts its context's probability.
  (func $bit (param $context i32) (result i32)
    (local $address i32) (local $chance i32) (local $bound i32)
    (if (i32.lt_u (global.get $range) (i32.const 0x1000000)) (then (call $refill)))
    (local.set $address (i32.shl (local.get $context) (i32.const 1)))
    (local.set $chance (i32.load16_u (local.get $address)))
    (local.set $bound (i32.mul (i32.shr_u (global.get $range) (i32.const 11)) (local.get $chance)))
    (if (i32.lt_u (global.get $code) (local.get $bound))
      (then
        (global.set $range (local.get $bound))
        (i32.store16 (local.get $address)
          (i32.add (local.get $chance) (i32.shr_u (i32.sub (i32.const 2048) (local.get $chance)) (i32.const 5))))
        (return (i32.const 0))))
    (global.set $range (i32.sub (global.get $range) (local.get $bound)))
    (global.set $code (i32.sub (global.get $code) (local.get $bound)))
    (i32.store16 (local.get $address) (i32.sub (local.get $chance) (i32.shr_u (local.get $chance) (i32.const 5))))
    (i32.const 1))

  ;; Reads a number below $limit, a power of two, from its top bit down. The bits so far are each one's context.
  (func $tree (param $contexts i32) (param $limit i32) (result i32)
    (local $node i32)
    (local.set $node (i32.const 1))
    (loop $next
      (local.set $node
        (i32.or (i32.shl (local.get $node) (i32.const 1)) (call $bit (i32.add (local.get $contexts) (local.get $node)))))
      (br_if $next (i32.lt_u (local.get $node) (local.get $limit))))
    (i32.sub (local.get $node) (local.get $limit)))

  ;; The same for a number of $bits bits that starts with its lowest.
  (func $reverseTree (param $contexts i32) (param $bits i32) (result i32)
    (local $forward i32) (local $value i32)
    (local.set $forward (call $tree (local.get $contexts) (i32.shl (i32.const 1) (local.get $bits))))
    (loop $next
      (local.set $value (i32.or (i32.shl (local.get $value) (i32.const 1)) (i32.and (local.get $forward) (i32.const 1))))
      (local.set $forward (i32.shr_u (local.get $forward) (i32.const 1)))
      (br_if $next (local.tee $bits (i32.sub (local.get $bits) (i32.const 1)))))
    (local.get $value))

  ;; Less the shortest, which is 2.
  (func $length (param $contexts i32) (param $position i32) (result i32)
    (local $byPosition i32)
    (local.set $byPosition (i32.add (local.get $contexts) (i32.shl (local.get $position) (i32.const 3))))
    (if (i32.eqz (call $bit (local.get $contexts)))
      (then (return (call $tree (i32.add (local.get $byPosition) (i32.const 2)) (i32.const 8)))))
    (if (i32.eqz (call $bit (i32.add (local.get $contexts) (i32.const 1))))
      (then (return (i32.add (call $tree (i32.add (local.get $byPosition) (i32.const 34)) (i32.const 8)) (i32.const 8)))))
    (i32.add (call $tree (i32.add (local.get $contexts) (i32.const 66)) (i32.const 256)) (i32.const 16)))

  ;; Less the nearest, which is 1. The slot gives its top two bits, and how many follow.
  (func $distance (param $length i32) (result i32)
    (local $slot i32) (local $bits i32) (local $value i32)
    (if (i32.gt_u (local.get $length) (i32.const 3)) (then (local.set $length (i32.const 3))))
    (local.set $slot (call $tree (i32.add (i32.const 144) (i32.shl (local.get $length) (i32.const 6))) (i32.const 64)))
    (if (i32.lt_u (local.get $slot) (i32.const 4)) (then (return (local.get $slot))))
    (local.set $bits (i32.sub (i32.shr_u (local.get $slot) (i32.const 1)) (i32.const 1)))
    (local.set $value (i32.shl (i32.or (i32.and (local.get $slot) (i32.const 1)) (i32.const 2)) (local.get $bits)))
    (if (i32.lt_u (local.get $slot) (i32.const 14))
      (then
        (return
          (i32.add (local.get $value)
            (call $reverseTree (i32.sub (i32.add (i32.const 400) (local.get $value)) (local.get $slot)) (local.get $bits))))))
    ;; All but the lowest four have even chances.
    (loop $next
      (call $refill)
      (local.set $bits (i32.sub (local.get $bits) (i32.const 1)))
      (global.set $range (i32.shr_u (global.get $range) (i32.const 1)))
      (if (i32.ge_u (global.get $code) (global.get $range))
        (then
          (global.set $code (i32.sub (global.get $code) (global.get $range)))
          (local.set $value (i32.or (local.get $value) (i32.shl (i32.const 1) (local.get $bits))))))
      (br_if $next (i32.gt_u (local.get $bits) (i32.const 4))))
    (i32.add (local.get $value) (call $reverseTree (i32.const 528) (i32.const 4))))

  ;; After a match, the byte that would have gone on with it guides the bits, until one differs.
  (func $literal (param $last i32) (param $guide i32) (param $isGuided i32) (result i32)
    (local $contexts i32) (local $node i32) (local $guideBit i32) (local $bit i32)
    (local.set $contexts (i32.add (i32.const 1188) (i32.mul (i32.shr_u (local.get $last) (i32.const 5)) (i32.const 768))))
    (local.set $node (i32.const 1))
    (loop $next
      (local.set $guideBit (i32.and (i32.shr_u (local.get $guide) (i32.const 7)) (local.get $isGuided)))
      (local.set $guide (i32.shl (local.get $guide) (i32.const 1)))
      (local.set $bit
        (call $bit
          (i32.add (i32.add (local.get $contexts) (local.get $node))
            (i32.shl (i32.add (local.get $isGuided) (local.get $guideBit)) (i32.const 8)))))
      (local.set $isGuided (i32.and (local.get $isGuided) (i32.eq (local.get $bit) (local.get $guideBit))))
      (local.set $node (i32.or (i32.shl (local.get $node) (i32.const 1)) (local.get $bit)))
      (br_if $next (i32.lt_u (local.get $node) (i32.const 256))))
    (local.get $node))

  ;; $packed is the stream after its first five bytes, of which the last four are $code. A zero must precede $out.
  (func (export "a") (param $packed i32) (param $code i32) (param $out i32) (param $end i32)
    (local $start i32) (local $state i32) (local $followsMatch i32) (local $position i32) (local $context i32)
    (local $length i32) (local $older i32)
    ;; The last four distances, the newest first.
    (local $distance0 i32) (local $distance1 i32) (local $distance2 i32) (local $distance3 i32)
    (global.set $input (local.get $packed))
    (global.set $code (local.get $code))
    (global.set $range (i32.const -1))
    (local.set $start (local.get $out))
    (loop $next
      (if (i32.ge_u (local.get $out) (local.get $end)) (then (return)))
      (local.set $followsMatch (i32.ge_u (local.get $state) (i32.const 7)))
      (local.set $position (i32.and (i32.sub (local.get $out) (local.get $start)) (i32.const 3)))
      (local.set $context (i32.add (i32.shl (local.get $state) (i32.const 2)) (local.get $position)))
      (if (i32.eqz (call $bit (local.get $context)))
        (then
          (i32.store8 (local.get $out)
            (call $literal
              (i32.load8_u (i32.sub (local.get $out) (i32.const 1)))
              (i32.load8_u (i32.sub (i32.sub (local.get $out) (i32.const 1)) (local.get $distance0)))
              (local.get $followsMatch)))
          (local.set $out (i32.add (local.get $out) (i32.const 1)))
          (local.set $state
            (i32.sub (local.get $state)
              (select (local.get $state)
                (select (i32.const 3) (i32.const 6) (i32.lt_u (local.get $state) (i32.const 10)))
                (i32.lt_u (local.get $state) (i32.const 4)))))
          (br $next)))

      (block $copy
        (if (i32.eqz (call $bit (i32.add (i32.const 48) (local.get $state))))
          (then
            (local.set $distance3 (local.get $distance2))
            (local.set $distance2 (local.get $distance1))
            (local.set $distance1 (local.get $distance0))
            (local.set $length (call $length (i32.const 544) (local.get $position)))
            (local.set $distance0 (call $distance (local.get $length)))
            (local.set $state (select (i32.const 10) (i32.const 7) (local.get $followsMatch)))
            (br $copy)))
        (if (call $bit (i32.add (i32.const 60) (local.get $state)))
          (then
            ;; An older distance moves to the front.
            (local.set $older (local.get $distance1))
            (if (call $bit (i32.add (i32.const 72) (local.get $state)))
              (then
                (local.set $older (local.get $distance2))
                (if (call $bit (i32.add (i32.const 84) (local.get $state)))
                  (then (local.set $older (local.get $distance3)) (local.set $distance3 (local.get $distance2))))
                (local.set $distance2 (local.get $distance1))))
            (local.set $distance1 (local.get $distance0))
            (local.set $distance0 (local.get $older)))
          (else
            (if (i32.eqz (call $bit (i32.add (i32.const 96) (local.get $context))))
              (then
                ;; A single byte.
                (local.set $length (i32.const -1))
                (local.set $state (select (i32.const 11) (i32.const 9) (local.get $followsMatch)))
                (br $copy)))))
        (local.set $length (call $length (i32.const 866) (local.get $position)))
        (local.set $state (select (i32.const 11) (i32.const 8) (local.get $followsMatch))))

      (loop $byte
        (i32.store8 (local.get $out) (i32.load8_u (i32.sub (i32.sub (local.get $out) (i32.const 1)) (local.get $distance0))))
        (local.set $out (i32.add (local.get $out) (i32.const 1)))
        (br_if $byte (i32.ge_s (local.tee $length (i32.sub (local.get $length) (i32.const 1))) (i32.const -1))))
      (br $next))))
