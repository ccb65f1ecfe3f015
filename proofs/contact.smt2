; `contact` reports a point exactly when two closed segments have a common one.
;
; exact/point.rs| a.min(b) <= point && point <= a.max(b) && orientation(a, b, point).is_eq()
; exact/point.rs| |[a, b]: [&Point; 2], c, d| orientation(a, b, c) as i8 * orientation(a, b, d) as i8 == -1;
; exact/point.rs| if straddles([a, b], c, d) && straddles([c, d], a, b) {
; exact/point.rs| return Some(a.towards(b, &(&area(a) / &(&area(a) - &area(b)))));
; exact/point.rs| let ends = [(c, [a, b]), (d, [a, b]), (a, [c, d]), (b, [c, d])];
;
; Each block asks for a counterexample, and z3 must answer `unsat`.

(declare-const ax Real) (declare-const ay Real) (declare-const bx Real) (declare-const by Real)
(declare-const cx Real) (declare-const cy Real) (declare-const dx Real) (declare-const dy Real)
(declare-const s Real) (declare-const t Real)

(define-fun area ((px Real) (py Real) (qx Real) (qy Real) (rx Real) (ry Real)) Real
  (- (* (- qx px) (- ry py)) (* (- qy py) (- rx px))))
(define-fun precedes ((px Real) (py Real) (qx Real) (qy Real)) Bool
  (or (< px qx) (and (= px qx) (<= py qy))))
(define-fun on-segment ((x Real) (y Real) (px Real) (py Real) (qx Real) (qy Real)) Bool
  (and (= (area px py qx qy x y) 0)
       (or (and (precedes px py x y) (precedes x y qx qy))
           (and (precedes qx qy x y) (precedes x y px py)))))
(define-fun opposite ((u Real) (v Real)) Bool (or (< u 0 v) (< v 0 u)))
(define-fun along ((from Real) (to Real) (share Real)) Real (+ from (* share (- to from))))

(define-fun straddle () Bool
  (and (opposite (area ax ay bx by cx cy) (area ax ay bx by dx dy))
       (opposite (area cx cy dx dy ax ay) (area cx cy dx dy bx by))))
(define-fun contact () Bool
  (or straddle
      (on-segment cx cy ax ay bx by) (on-segment dx dy ax ay bx by)
      (on-segment ax ay cx cy dx dy) (on-segment bx by cx cy dx dy)))
(define-fun common-point () Bool
  (and (<= 0 s 1) (<= 0 t 1)
       (= (along ax bx s) (along cx dx t)) (= (along ay by s) (along cy dy t))))
(define-fun normalised () Bool (and (= ax 0) (= ay 0) (or (= bx 0) (= bx 1)) (= by 0)))

; 1. `on_segment` holds for every point of a segment, in any position.
(push)
(assert (and (<= 0 s 1) (not (on-segment (along ax bx s) (along ay by s) ax ay bx by))))
(check-sat-using (then simplify solve-eqs qfnra-nlsat))
(pop)

; 2. It holds for no other point. The share s is that of the point's projection.
(push)
(assert (and (= ax 0) (= ay 0) (on-segment cx cy ax ay bx by)))
(assert (ite (and (= bx 0) (= by 0))
             (= s 0)
             (= (* s (+ (* bx bx) (* by by))) (+ (* cx bx) (* cy by)))))
(assert (not (and (<= 0 s 1) (= cx (along ax bx s)) (= cy (along ay by s)))))
(check-sat-using (then simplify solve-eqs qfnra-nlsat))
(pop)

; 3. No common point is missed, with the first segment from (0, 0) to (1, 0) or to (0, 0).
(push)
(assert (and normalised common-point (not contact)))
(check-sat-using (then simplify solve-eqs qfnra-nlsat))
(pop)

; 4. Where the segments straddle each other, the computed point is on both.
(push)
(assert (and normalised straddle))
(assert (= (* s (- (area cx cy dx dy ax ay) (area cx cy dx dy bx by))) (area cx cy dx dy ax ay)))
(assert (not (and (<= 0 s 1) (on-segment (along ax bx s) (along ay by s) cx cy dx dy))))
(check-sat-using (then simplify solve-eqs qfnra-nlsat))
(pop)
