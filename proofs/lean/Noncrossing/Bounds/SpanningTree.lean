/-!
Prim's algorithm gives at most the weight of any path through all vertices.

Each vertex outside the tree has a *key*, the weight of its lightest edge into the tree. Let some
paths cover these vertices, and pay for each path its edges and the key of its first vertex. When
the vertex of least key joins the tree, its path falls into two that hang from that vertex, and
together they are cheaper by at least that key.
-/
namespace Noncrossing
variable {α β : Type}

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

/-- The entry of least key, and the others. -/
def takeLeast (least : α × Nat) (passed : List (α × Nat)) :
    List (α × Nat) → (α × Nat) × List (α × Nat)
  | [] => (least, passed)
  | entry :: rest =>
    if entry.2 < least.2 then takeLeast entry (least :: passed) rest
    else takeLeast least (entry :: passed) rest

private theorem takeLeast_sound (least : α × Nat) (passed rest : List (α × Nat))
    (below : ∀ entry ∈ passed, least.2 ≤ entry.2) :
    (least :: (passed ++ rest)).Perm
      ((takeLeast least passed rest).1 :: (takeLeast least passed rest).2) ∧
    ∀ entry ∈ (takeLeast least passed rest).2, (takeLeast least passed rest).1.2 ≤ entry.2 := by
  fun_induction takeLeast least passed rest with
  | case1 => exact ⟨by simp, below⟩
  | case2 least passed entry rest lt ih =>
    have ⟨perm, min⟩ := ih (by grind)
    exact ⟨((List.perm_middle.cons _).trans (.swap ..)).trans perm, min⟩
  | case3 least passed entry rest ge ih =>
    have ⟨perm, min⟩ := ih (by grind)
    exact ⟨(List.perm_middle.cons _).trans perm, min⟩

/-- Adds to `total` the keys at which so many vertices join the tree. `lower v u key` is the new
key of `u` once `v` has joined. -/
@[specialize] def prim (lower : α → α → Nat → Nat) : Nat → List (α × Nat) → (total : Nat) → Nat
  | steps + 1, first :: rest, total =>
    let (least, others) := takeLeast first [] rest
    prim lower steps (others.map fun (u, key) => (u, lower least.1 u key)) (total + least.2)
  | _, _, total => total

private def hanging (weight : α → α → Int) : List (α × Nat) → Int
  | [] => 0
  | first :: rest => first.2 + pathWeight weight ((first :: rest).map (·.1))

private theorem pathWeight_nonneg {weight : α → α → Int} (nonneg : ∀ a b, 0 ≤ weight a b)
    (path : List α) : 0 ≤ pathWeight weight path := by
  fun_induction pathWeight weight path <;> grind

private theorem prim_le_paths {weight : α → α → Int} {lower : α → α → Nat → Nat}
    (symm : ∀ a b, weight a b = weight b a)
    (lowers : ∀ v u key, lower v u key ≤ key ∧ lower v u key ≤ weight v u)
    (steps : Nat) (entries : List (α × Nat)) (total : Nat) (paths : List (List (α × Nat)))
    (cover : paths.flatten.Perm entries) :
    prim lower steps entries total ≤ total + (paths.map (hanging weight)).sum := by
  fun_induction prim lower steps entries total generalizing paths with
  | case2 =>
    have nonneg := pathWeight_nonneg (weight := weight) fun a b => by have := lowers a b 0; omega
    have each path : 0 ≤ hanging weight path := by cases path <;> grind [hanging]
    have : 0 ≤ (paths.map (hanging weight)).sum := by clear cover; induction paths <;> grind
    omega
  | case1 steps first rest total least others taken ih =>
    have ⟨perm, min⟩ := takeLeast_sound first [] rest (by simp)
    simp only [taken, List.nil_append] at perm min
    have cover := cover.trans perm
    obtain ⟨path, mem, on⟩ := List.mem_flatten.mp (cover.symm.subset List.mem_cons_self)
    obtain ⟨before, after, rfl⟩ := List.append_of_mem mem
    obtain ⟨front, back, rfl⟩ := List.append_of_mem on
    let relax : α × Nat → α × Nat := fun entry => (entry.1, lower least.1 entry.1 entry.2)
    have relaxed path : hanging weight (path.map relax) ≤ hanging weight path ∧
        hanging weight (path.map relax) ≤ pathWeight weight (least.1 :: path.map (·.1)) := by
      cases path with
      | nil => simp [hanging, pathWeight]
      | cons entry path =>
        have := lowers least.1 entry.1 entry.2
        simp only [hanging, pathWeight, List.map_cons, List.map_map, Function.comp_def, relax]
        omega
    have untouched (paths : List (List (α × Nat))) :
        ((paths.map (·.map relax)).map (hanging weight)).sum ≤ (paths.map (hanging weight)).sum := by
      induction paths with
      | nil => simp
      | cons path _ ih => have := (relaxed path).1; simp only [List.map_cons, List.sum_cons]; omega
    have split : least.2 + pathWeight weight (least.1 :: front.reverse.map (·.1)) +
        pathWeight weight (least.1 :: back.map (·.1)) ≤ hanging weight (front ++ least :: back) := by
      rw [← pathWeight_reverse symm (least.1 :: front.reverse.map _), Int.add_assoc]
      simp only [List.map_reverse, List.reverse_cons, List.reverse_reverse, ← pathWeight_split]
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
    have ih := ih ((front.reverse :: back :: (before ++ after)).map (·.map relax))
      (List.map_flatten ▸ rest_covered.map relax)
    have := (relaxed front.reverse).2; have := (relaxed back).2
    have := untouched before; have := untouched after
    simp only [List.map_cons, List.map_append, List.sum_cons, List.sum_append] at ih ⊢
    omega

/-- At most the weight of a least spanning tree, and exactly that if no weight exceeds `ceiling`. -/
@[inline] def treeWeight (lower : α → α → Nat → Nat) (ceiling : Nat) (vertices : List α) : Int :=
  prim lower vertices.length (vertices.map (·, ceiling)) 0 - (ceiling : Int)

theorem treeWeight_le {weight : α → α → Int} {lower : α → α → Nat → Nat}
    (symm : ∀ a b, weight a b = weight b a)
    (lowers : ∀ v u key, lower v u key ≤ key ∧ lower v u key ≤ weight v u) (ceiling : Nat)
    {path vertices : List α} (perm : path.Perm vertices) :
    treeWeight lower ceiling vertices ≤ pathWeight weight path := by
  have le := prim_le_paths symm lowers vertices.length (vertices.map (·, ceiling)) 0
    [path.map (·, ceiling)] (by simpa using perm.map _)
  unfold treeWeight
  cases path <;> simp [hanging, pathWeight, Function.comp_def] at le ⊢ <;> omega

end Noncrossing
