;; The loop of `wasm-text.ts`. As JavaScript it would run cold, and be a third of the first `install`.
(module
  ;; It starts with the byte for each code. The text follows, and the bytes take its place.
  (import "a" "a" (memory 1))
  ;; Gives the end of the bytes.
  (func (export "a") (param $read i32) (param $end i32) (result i32)
    (local $written i32)
    (local $code i32)
    (local.set $written (local.get $read))
    (loop $next
      (if (i32.ge_u (local.get $read) (local.get $end))
        (then (return (local.get $written))))
      (local.set $code (i32.load8_u (local.get $read)))
      (if (i32.gt_u (local.get $code) (i32.const 123))
        (then
          (local.set $read (i32.add (local.get $read) (i32.const 1)))
          (local.set $code
            (i32.add
              (i32.mul (i32.sub (local.get $code) (i32.const 123)) (i32.const 84))
              (i32.load8_u (local.get $read))))))
      (i32.store8 (local.get $written) (i32.load8_u (local.get $code)))
      (local.set $written (i32.add (local.get $written) (i32.const 1)))
      (local.set $read (i32.add (local.get $read) (i32.const 1)))
      (br $next))
    (unreachable)))
