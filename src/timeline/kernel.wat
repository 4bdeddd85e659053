;; Finds the intervals that overlap a span of time and belong to certain classes.
;; It goes down the index a level at a time; scalar.ts does the same without SIMD.
;;
;; Memory: the byte address of each level's first block, from the intervals up, at 0; then
;; wherever the caller puts them, the blocks (16 starts, 16 ends), their class bits, and two lists
;; of entry numbers. The bits of the block at address A are at $classes + A / 2.
(module
  (import "index" "memory" (memory 0))

  ;; An entry matches if start <= $last, end > $first, and it has one of $bits.
  ;; Leaves the matches in order in the list at $found, and returns how many there are.
  (func (export "search")
    (param $first i32) (param $last i32) (param $bits i32)
    (param $level i32) (param $classes i32) (param $found i32) (param $spare i32)
    (result i32)
    (local $firsts v128) (local $lasts v128) (local $wanted v128)
    (local $base i32) (local $read i32) (local $stop i32) (local $write i32)
    (local $block i32) (local $at i32) (local $hits i32)

    (local.set $firsts (i32x4.splat (local.get $first)))
    (local.set $lasts (i32x4.splat (local.get $last)))
    (local.set $wanted (i32x4.splat (local.get $bits)))

    ;; The lists swap at each level, so begin such that the last level writes to $found.
    (if (i32.eqz (i32.and (local.get $level) (i32.const 1)))
      (then
        (local.set $at (local.get $found))
        (local.set $found (local.get $spare))
        (local.set $spare (local.get $at))))
    (i32.store (local.get $found) (i32.const 0))
    (local.set $write (i32.add (local.get $found) (i32.const 4)))

    (loop $levels
      ;; The entries found on the level above are the blocks to test on this one.
      (local.set $read (local.get $found))
      (local.set $stop (local.get $write))
      (local.set $found (local.tee $write (local.get $spare)))
      (local.set $spare (local.get $read))
      (local.set $base (i32.load (i32.shl (local.get $level) (i32.const 2))))

      (loop $blocks
        (local.set $block (i32.load (local.get $read)))
        (local.set $at (i32.add (local.get $base) (i32.shl (local.get $block) (i32.const 7))))

        ;; Four lanes at a time: ends after $first, and does not start after $last.
        (v128.andnot
          (i32x4.gt_s (v128.load offset=64 (local.get $at)) (local.get $firsts))
          (i32x4.gt_s (v128.load offset=0 (local.get $at)) (local.get $lasts)))
        (v128.andnot
          (i32x4.gt_s (v128.load offset=80 (local.get $at)) (local.get $firsts))
          (i32x4.gt_s (v128.load offset=16 (local.get $at)) (local.get $lasts)))
        i16x8.narrow_i32x4_s
        (v128.andnot
          (i32x4.gt_s (v128.load offset=96 (local.get $at)) (local.get $firsts))
          (i32x4.gt_s (v128.load offset=32 (local.get $at)) (local.get $lasts)))
        (v128.andnot
          (i32x4.gt_s (v128.load offset=112 (local.get $at)) (local.get $firsts))
          (i32x4.gt_s (v128.load offset=48 (local.get $at)) (local.get $lasts)))
        i16x8.narrow_i32x4_s
        i8x16.narrow_i16x8_s
        i8x16.bitmask
        local.set $hits

        ;; With a filter, drop the lanes that have none of the wanted bits.
        (if (i32.ne (local.get $bits) (i32.const 0x3fffffff))
          (then
            (local.set $at (i32.add (local.get $classes) (i32.shr_u (local.get $at) (i32.const 1))))
            (i32x4.eq
              (v128.and (v128.load offset=0 (local.get $at)) (local.get $wanted))
              (v128.const i32x4 0 0 0 0))
            (i32x4.eq
              (v128.and (v128.load offset=16 (local.get $at)) (local.get $wanted))
              (v128.const i32x4 0 0 0 0))
            i16x8.narrow_i32x4_s
            (i32x4.eq
              (v128.and (v128.load offset=32 (local.get $at)) (local.get $wanted))
              (v128.const i32x4 0 0 0 0))
            (i32x4.eq
              (v128.and (v128.load offset=48 (local.get $at)) (local.get $wanted))
              (v128.const i32x4 0 0 0 0))
            i16x8.narrow_i32x4_s
            i8x16.narrow_i16x8_s
            i8x16.bitmask
            (i32.xor (i32.const -1))
            (i32.and (local.get $hits))
            local.set $hits))

        (if (local.get $hits)
          (then
            (local.set $block (i32.shl (local.get $block) (i32.const 4)))
            (loop $lanes
              (i32.store (local.get $write) (i32.or (local.get $block) (i32.ctz (local.get $hits))))
              (local.set $write (i32.add (local.get $write) (i32.const 4)))
              (br_if $lanes
                (local.tee $hits
                  (i32.and (local.get $hits) (i32.sub (local.get $hits) (i32.const 1))))))))

        (br_if $blocks
          (i32.lt_u
            (local.tee $read (i32.add (local.get $read) (i32.const 4)))
            (local.get $stop))))

      (br_if $levels
        (i32.and
          (i32.ne (local.get $write) (local.get $found))
          (i32.ge_s
            (local.tee $level (i32.sub (local.get $level) (i32.const 1)))
            (i32.const 0)))))

    (i32.shr_u (i32.sub (local.get $write) (local.get $found)) (i32.const 2))))
