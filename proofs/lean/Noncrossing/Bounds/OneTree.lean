import Noncrossing.Bounds.SpanningTree
import Noncrossing.Difference
/-!
The 1-tree bound of Held and Karp, in integers.

A circuit is a path through all stops but the first, and two edges to the first. Penalties add the
same amount to every circuit.
-/
namespace Noncrossing

/-- A cell of the proof's grid, with its penalty. Shifts make all three natural numbers; a shift
of all penalties changes no bound. -/
structure Spot where
  (column row penalty : Nat)

def Spot.squaredDistance (a b : Spot) : Nat :=
  difference a.column b.column * difference a.column b.column +
    difference a.row b.row * difference a.row b.row

/-- At most the distance between any points of the two cells, in units. -/
def Spot.gap (a b : Spot) : Int := (a.squaredDistance b).sqrt - 2

def Spot.weight (a b : Spot) : Nat := (a.squaredDistance b).sqrt + a.penalty + b.penalty

/-- The lesser of the key and the weight. Most pairs are too far apart to need a root. -/
@[inline] def Spot.lower (a b : Spot) (key : Nat) : Nat :=
  let room := key - (a.penalty + b.penalty)
  if room ≤ difference a.column b.column || room ≤ difference a.row b.row ||
    room * room ≤ a.squaredDistance b
  then key else min key (a.weight b)

private theorem Spot.weight_symm (a b : Spot) : a.weight b = b.weight a := by
  simp only [weight, squaredDistance, difference_comm a.column, difference_comm a.row]
  omega

private theorem Spot.lower_sound (a b : Spot) (key : Nat) :
    a.lower b key ≤ key ∧ a.lower b key ≤ a.weight b := by
  simp only [lower, Bool.or_eq_true, decide_eq_true_eq]
  split
  next far =>
    generalize room_eq : key - (a.penalty + b.penalty) = room at far
    have square : room * room ≤ a.squaredDistance b := by
      obtain (far | far) | far := far
      · exact Nat.le_add_right_of_le (Nat.mul_le_mul far far)
      · exact Nat.le_add_left_of_le (Nat.mul_le_mul far far)
      · exact far
    have := Nat.mul_self_lt_mul_self_iff.mp (Nat.lt_of_le_of_lt square (Nat.lt_succ_sqrt _))
    unfold weight; omega
  next => omega

/-- At most the sum of the two least numbers, or twice the only one. The threshold may be any
number; the second least makes the bound exact. -/
def twoLeast (weights : List Nat) : Int :=
  match weights with
  | [only] => 2 * only
  | _ =>
    let threshold : Nat := (weights.erase (weights.min?.getD 0)).min?.getD 0
    2 * threshold - ((weights.map (threshold - ·)).sum : Nat)

private theorem twoLeast_le {order weights : List Nat} (perm : order.Perm weights) {first last}
    (head : order.head? = some first) (tail : order.getLast? = some last) :
    twoLeast weights ≤ first + last := by
  obtain ⟨rest, rfl⟩ := List.head?_eq_some_iff.mp head
  obtain rfl | ⟨middle, other, rfl⟩ := List.eq_nil_or_concat rest
  · obtain rfl := List.singleton_perm.mp perm
    simp at tail; simp only [twoLeast]; omega
  · obtain rfl : other = last := by simpa [List.getLast?_cons] using tail
    unfold twoLeast
    split
    · simpa using perm.length_eq
    · generalize Option.getD _ 0 = threshold
      have sum := (perm.map (threshold - ·)).sum_nat
      simp at sum ⊢; omega

/-- No circuit through the spots has a smaller sum of gaps. -/
def oneTree (home : Spot) (others : List Spot) : Int :=
  treeWeight Spot.weight Spot.lower others + twoLeast (others.map home.weight) -
    (((home :: others).map fun it => 2 * it.penalty + 2).sum : Nat)

private theorem pathWeight_penalties (first last : Spot) (between : List Spot) :
    pathWeight (fun a b => a.weight b) (first :: between ++ [last]) =
      pathWeight Spot.gap (first :: between ++ [last]) + first.penalty + last.penalty + 2 +
        ((between.map fun it => 2 * it.penalty + 2).sum : Nat) := by
  induction between generalizing first with
  | nil => simp [pathWeight, Spot.weight, Spot.gap]; omega
  | cons next between ih =>
    have := ih next
    simp only [List.cons_append, pathWeight, List.map_cons, List.sum_cons] at this ⊢
    rw [this, Spot.weight, Spot.gap]; omega

theorem oneTree_le (home : Spot) {order others : List Spot} (perm : order.Perm others)
    (nonempty : order ≠ []) :
    oneTree home others ≤ pathWeight Spot.gap (home :: order ++ [home]) := by
  have tree := treeWeight_le Spot.weight_symm Spot.lower_sound perm
  have ends := twoLeast_le (perm.map home.weight) (first := home.weight (order.head nonempty))
    (last := home.weight (order.getLast nonempty))
    (by simp [List.head?_eq_some_head nonempty]) (by simp [List.getLast?_eq_some_getLast nonempty])
  have circuit : pathWeight (fun a b => a.weight b) (home :: order ++ [home]) =
      home.weight (order.head nonempty) + (pathWeight (fun a b => a.weight b) order +
        home.weight (order.getLast nonempty)) := by
    have closed : pathWeight (fun a b => a.weight b) (order ++ [home]) =
        pathWeight (fun a b => a.weight b) order + home.weight (order.getLast nonempty) := by
      obtain rfl | ⟨front, last, rfl⟩ := List.eq_nil_or_concat order
      · exact absurd rfl nonempty
      simp only [List.concat_eq_append, List.append_assoc, List.singleton_append]
      rw [pathWeight_split]; simp [pathWeight, Spot.weight_symm home]
    obtain ⟨first, rest, rfl⟩ := List.exists_cons_of_ne_nil nonempty
    rw [← closed]; rfl
  have penalties := pathWeight_penalties home home order
  rw [(perm.map _).sum_nat] at penalties
  simp only [oneTree, List.map_cons, List.sum_cons]
  omega

end Noncrossing
