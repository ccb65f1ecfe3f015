/-!
Prim's algorithm gives at most the weight of any path through all vertices.

Each vertex outside the tree has a *key*, the weight of its lightest edge into the tree. Let some
paths cover these vertices, and pay for each path its edges and the key of its first vertex. When
the vertex of least key joins the tree, its path falls into two that hang from that vertex, and
together they are cheaper by at least that key.
-/
namespace Noncrossing
variable {α : Type}

/-- The weight of the path through some vertices in order. -/
def pathWeight (weight : α → α → Int) : List α → Int
  | a :: b :: rest => weight a b + pathWeight weight (b :: rest)
  | _ => 0

theorem pathWeight_split (weight : α → α → Int) (front : List α) (v : α) (back : List α) :
    pathWeight weight (front ++ v :: back) =
      pathWeight weight (front ++ [v]) + pathWeight weight (v :: back) := by
  induction front with
  | nil => simp [pathWeight]
  | cons a front ih => cases front <;> simp_all [pathWeight, Int.add_assoc]

private theorem pathWeight_reverse {weight : α → α → Int} (symm : ∀ a b, weight a b = weight b a)
    (path : List α) : pathWeight weight path.reverse = pathWeight weight path := by
  fun_induction pathWeight weight path with
  | case1 a b rest ih =>
    rw [List.reverse_cons, List.reverse_cons, List.append_assoc, List.singleton_append,
      pathWeight_split, ← List.reverse_cons, ih]
    simp [pathWeight, symm a b, Int.add_comm]
  | case2 path short =>
    match path with
    | [] | [_] => rfl
    | _ :: _ :: _ => exact (short _ _ _ rfl).elim

private theorem pathWeight_halves {weight : α → α → Int} (symm : ∀ a b, weight a b = weight b a)
    (front : List α) (v : α) (back : List α) : pathWeight weight (front ++ v :: back) =
      pathWeight weight (v :: front.reverse) + pathWeight weight (v :: back) := by
  rw [pathWeight_split, ← pathWeight_reverse symm (front ++ [v])]; simp

/-- The entry of least key after an update, and the others. -/
@[specialize] def takeLeast (update : α × Nat → α × Nat) (least : α × Nat)
    (passed : List (α × Nat)) : List (α × Nat) → (α × Nat) × List (α × Nat)
  | [] => (least, passed)
  | entry :: rest =>
    let entry := update entry
    if entry.2 < least.2 then takeLeast update entry (least :: passed) rest
    else takeLeast update least (entry :: passed) rest

private theorem takeLeast_sound {update} {least least' : α × Nat} {passed rest others}
    (h : takeLeast update least passed rest = (least', others))
    (below : ∀ entry ∈ passed, least.2 ≤ entry.2) :
    (least :: (passed ++ rest.map update)).Perm (least' :: others) ∧
      ∀ entry ∈ others, least'.2 ≤ entry.2 := by
  fun_induction takeLeast update least passed rest with
  | case1 => cases h; exact ⟨by simp, below⟩
  | case2 _ _ _ _ _ lt ih =>
    have ⟨perm, min⟩ := ih h (by grind)
    exact ⟨((List.perm_middle.cons _).trans (.swap ..)).trans perm, min⟩
  | case3 _ _ _ _ _ ge ih =>
    have ⟨perm, min⟩ := ih h (by grind)
    exact ⟨(List.perm_middle.cons _).trans perm, min⟩

@[inline] def relax (lower : α → α → Nat → Nat) (joined : α) (entry : α × Nat) : α × Nat :=
  (entry.1, lower joined entry.1 entry.2)

/-- Adds to `total` the keys at which so many vertices join the tree. `lower v u key` is the new
key of `u` once `v` has joined; the keys do not yet allow for the vertex that joined last. -/
@[specialize] def prim (lower : α → α → Nat → Nat) :
    Nat → (last : α) → List (α × Nat) → (total : Nat) → Nat
  | steps + 1, last, first :: rest, total =>
    let (least, others) := takeLeast (relax lower last) (relax lower last first) [] rest
    prim lower steps least.1 others (total + least.2)
  | _, _, _, total => total

private def hanging (weight : α → α → Int) : List (α × Nat) → Int
  | [] => 0
  | first :: rest => first.2 + pathWeight weight ((first :: rest).map (·.1))

private theorem pathWeight_nonneg {weight : α → α → Int} (nonneg : ∀ a b, 0 ≤ weight a b)
    (path : List α) : 0 ≤ pathWeight weight path := by
  fun_induction pathWeight weight path <;> grind

private theorem hanging_relax {weight : α → α → Int} {lower : α → α → Nat → Nat}
    (lowers : ∀ v u key, lower v u key ≤ key ∧ lower v u key ≤ weight v u) (joined : α)
    (path : List (α × Nat)) :
    hanging weight (path.map (relax lower joined)) ≤ hanging weight path ∧
    hanging weight (path.map (relax lower joined)) ≤
      pathWeight weight (joined :: path.map (·.1)) := by
  cases path with
  | nil => simp [hanging, pathWeight]
  | cons entry path =>
    have := lowers joined entry.1 entry.2
    simp only [hanging, pathWeight, List.map_cons, List.map_map, Function.comp_def, relax]
    omega

private theorem prim_le_paths {weight : α → α → Int} {lower : α → α → Nat → Nat}
    (symm : ∀ a b, weight a b = weight b a)
    (lowers : ∀ v u key, lower v u key ≤ key ∧ lower v u key ≤ weight v u)
    (steps : Nat) (last : α) (entries : List (α × Nat)) (total : Nat)
    (paths : List (List (α × Nat))) (cover : paths.flatten.Perm (entries.map (relax lower last))) :
    prim lower steps last entries total ≤ total + (paths.map (hanging weight)).sum := by
  fun_induction prim lower steps last entries total generalizing paths with
  | case2 =>
    have nonneg := pathWeight_nonneg (weight := weight) fun a b => by have := lowers a b 0; omega
    have each path : 0 ≤ hanging weight path := by cases path <;> grind [hanging]
    have : 0 ≤ (paths.map (hanging weight)).sum := by clear cover; induction paths <;> grind
    omega
  | case1 steps last first rest total least others taken ih =>
    have ⟨perm, min⟩ := takeLeast_sound taken (by simp)
    have cover := cover.trans perm
    obtain ⟨path, mem, on⟩ := List.mem_flatten.mp (cover.symm.subset List.mem_cons_self)
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    obtain ⟨front, back, rfl⟩ := List.append_of_mem on
    have relaxed := hanging_relax lowers least.1
    have untouched (paths : List (List (α × Nat))) :
        ((paths.map (·.map (relax lower least.1))).map (hanging weight)).sum ≤
          (paths.map (hanging weight)).sum := by
      induction paths with
      | nil => simp
      | cons path _ ih => have := (relaxed path).1; simp only [List.map_cons, List.sum_cons]; omega
    have split : least.2 + pathWeight weight (least.1 :: front.reverse.map (·.1)) +
        pathWeight weight (least.1 :: back.map (·.1)) ≤
          hanging weight (front ++ least :: back) := by
      rw [Int.add_assoc, List.map_reverse, ← pathWeight_halves symm]
      cases front with
      | nil => simp [hanging]
      | cons start front =>
        have : least.2 ≤ start.2 := by
          obtain rfl | other := List.mem_cons.mp (cover.subset (a := start) (by simp))
          · exact Nat.le_refl _
          · exact min _ other
        simp only [hanging, List.cons_append, List.map_cons, List.map_append]; omega
    have rest_covered : (front.reverse :: back :: (before ++ after)).flatten.Perm others := by
      refine List.Perm.cons_inv (a := least) (.trans ?_ cover)
      classical
      simp only [List.perm_iff_count, List.flatten_cons, List.flatten_append, List.count_append,
        List.count_cons, List.count_reverse]
      omega
    have ih := ih ((front.reverse :: back :: (before ++ after)).map (·.map (relax lower least.1)))
      (List.map_flatten ▸ rest_covered.map _)
    have := (relaxed front.reverse).2; have := (relaxed back).2
    have := untouched before; have := untouched after
    simp only [List.map_cons, List.map_append, List.sum_cons, List.sum_append] at ih ⊢
    omega

/-- The weight of a least spanning tree. -/
@[inline] def treeWeight (weight : α → α → Nat) (lower : α → α → Nat → Nat) : List α → Nat
  | [] => 0
  | root :: others => prim lower others.length root (others.map fun u => (u, weight root u)) 0

theorem treeWeight_le {weight : α → α → Nat} {lower : α → α → Nat → Nat}
    (symm : ∀ a b, weight a b = weight b a)
    (lowers : ∀ v u key, lower v u key ≤ key ∧ lower v u key ≤ weight v u)
    {path vertices : List α} (perm : path.Perm vertices) :
    treeWeight weight lower vertices ≤ pathWeight (weight · ·) path := by
  obtain _ | ⟨root, others⟩ := vertices
  · simp [perm.eq_nil, treeWeight, pathWeight]
  obtain ⟨front, back, rfl⟩ := List.append_of_mem (perm.symm.subset List.mem_cons_self)
  have symm a b : (weight a b : Int) = weight b a := by rw [symm]
  have lowers v u key : lower v u key ≤ key ∧ lower v u key ≤ (weight v u : Int) := by
    have := lowers v u key; omega
  let keyed (part : List α) := part.map fun u => (u, weight root u)
  have cover : (front.reverse ++ back).Perm others :=
    (front.reverse_perm.append_right _).trans (List.perm_middle.symm.trans perm).cons_inv
  have le := prim_le_paths symm lowers others.length root (keyed others) 0
    [(keyed front.reverse).map (relax lower root), (keyed back).map (relax lower root)]
    (by simpa [keyed] using cover.map _)
  have hangs part := (hanging_relax lowers root (keyed part)).2
  simp only [show ∀ part, (keyed part).map (·.1) = part by simp [keyed, Function.comp_def]] at hangs
  have := hangs front.reverse; have := hangs back
  have := pathWeight_halves symm front root back
  simp only [List.map_cons, List.map_nil, List.sum_cons, List.sum_nil] at le
  simp only [treeWeight, keyed] at *; omega

end Noncrossing
