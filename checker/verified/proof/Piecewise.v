(* Terms with choices, quotients and remainders as lists of cases, as common/piecewise.cpp makes
   them. A condition may hold in several cases here; it is enough that they agree on the value. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names.

Record piecewise := Piecewise {
  cases_of : list (literal * term);
  denominator : Z;
  sort_of_cases : sort }.

Definition cases_eq_dec (a b : list (literal * term)) : {a = b} + {a <> b}.
Proof. apply list_eq_dec. decide equality; [apply term_eq_dec | apply literal_eq_dec]. Defined.

Definition piecewise_eq_dec (a b : piecewise) : {a = b} + {a <> b}.
Proof. decide equality; [apply sort_eq_dec | apply Z.eq_dec | apply cases_eq_dec]. Defined.

Definition always {A} (a : A) : list (literal * A) := [(constant_literal true, a)].
Definition plain (t : term) (s : sort) : piecewise := Piecewise (always t) 1 s.
Definition truth_value (l : literal) : piecewise :=
  Piecewise [(l, whole 1); (negate l, whole 0)] 1 Bool.

Definition map_cases {A B} (f : A -> B) : list (literal * A) -> list (literal * B) :=
  map (fun '(b, a) => (b, f a)).

Definition cases_at (l : literal) : list (literal * term) -> list (literal * term) :=
  map (fun '(b, e) => (literal_at l b, term_at l e)).

Definition count_cases (p : piecewise) : Z := Z.of_nat (length (cases_of p)).
Definition max_cases : Z := 128.

(* One case of each list, in every way, the last changing fastest. *)
Fixpoint ways (lists : list (list (literal * term))) : list (list (literal * term)) :=
  match lists with
  | [] => [[]]
  | cases :: lists => let rest := ways lists in flat_map (fun c => map (cons c) rest) cases
  end.

Definition offset_of (t : term) : option lin := match t with Offset e => Some e | _ => None end.

Definition constant_of (p : piecewise) : option Z :=
  match cases_of p, denominator p with [(_, Offset (Lin c [] []))], 1 => Some c | _, _ => None end.

Definition joined_sort (a b : sort) : sort :=
  match a, b with (Nat | Int), Real => Real | (Nat | Int), _ => Int | _, _ => a end.

Section Cases.
  Variable T : table.

  (* Splits each case into those that f makes of it. *)
  Definition refine {A B} (f : A -> option (list (literal * B))) (cases : list (literal * A)) :=
    let under b (c : literal * B) := let? both := conjunction T [b; fst c] in Some (both, snd c) in
    option_map (@concat _)
      (map_option (fun c => let? inner := f (snd c) in map_option (under (fst c)) inner) cases).

  Definition named_term (cases : list (literal * term)) (k : Z) (s : sort) : option term :=
    let l := ask T (Ask_named cases k s) in
    match node_at T l with
    | Named stored k' s' =>
      require decided
        (piecewise_eq_dec (Piecewise (cases_at l stored) k' s') (Piecewise cases k s)) in
      Some (application (atom_of l) [])
    | _ => None
    end.

  Definition name_if (wanted : bool) (p : piecewise) : option piecewise :=
    if wanted then
      let? t := named_term (cases_of p) (denominator p) (sort_of_cases p) in
      Some (plain t (sort_of_cases p))
    else Some p.

  (* Names the terms that have several cases, if they are too many. *)
  Definition tame (count : Z) (p : piecewise) : option piecewise :=
    name_if ((max_cases <? count) && (1 <? count_cases p)) p.

  Definition over (k : Z) (p : piecewise) : option (list (literal * term)) :=
    let factor := k / denominator p in
    require factor * denominator p =? k in Some (map_cases (times factor) (cases_of p)).

  (* The common denominator, and a list of numerators for each way. *)
  Definition combine_cases (ps : list piecewise) : option (Z * list (literal * list term)) :=
    let count := fold_left (fun n p => Z.min (n * count_cases p) (max_cases + 1)) ps 1 in
    let? ps := map_option (tame count) ps in
    let k := fold_left (fun k p => Z.lcm k (denominator p)) ps 1 in
    require 0 <? k in
    let? lists := map_option (over k) ps in
    let? cases :=
      map_option (fun way => let? b := conjunction T (map fst way) in Some (b, map snd way))
                             (ways lists) in
    Some (k, cases).

  (* factor · Σ ps *)
  Definition summed (factor : Z) (ps : list piecewise) : option piecewise :=
    let? (k, cases) := combine_cases ps in
    Some (Piecewise (map_cases (fold_right (plus factor) (whole 0)) cases) k
                    (if existsb (fun p => is_Real (sort_of_cases p)) ps then Real else Int)).

  Definition applied (f : atom) (ps : list piecewise) : option piecewise :=
    let? ps := map_option (fun p => name_if (1 <? denominator p) p) ps in
    let? (k, cases) := combine_cases ps in
    require k =? 1 in Some (Piecewise (map_cases (application f) cases) 1 (sort_of T (head f))).

  Definition chosen (c : literal) (a b : piecewise) : option piecewise :=
    let s := joined_sort (sort_of_cases a) (sort_of_cases b) in
    require is_subsort (sort_of_cases a) s && is_subsort (sort_of_cases b) s in
    let count := count_cases a + count_cases b in
    let? a := tame count a in
    let? b := tame count b in
    let k := Z.lcm (denominator a) (denominator b) in
    require 0 <? k in
    let? cases := refine (over k) [(c, a); (negate c, b)] in
    Some (Piecewise cases k s).

  (* The cases (e ≡ r modulo m, (e, e - r)) of a numerator. *)
  Definition residues (m : Z) (t : term) : option (list (literal * (term * term))) :=
    let? e := offset_of t in
    map_option (fun r => let rest := plus_int (- r) e in
                         let? b := divides T m rest in Some (b, (t, Offset rest)))
               (interval 0 (m - 1)).

  (* With t = e/k and m = k·d, pairs each numerator e with m·⌊e/m⌋. Then t / d is the latter over m,
     and t % d their difference over k. *)
  Definition divided (remainder : bool) (p : piecewise) (d : Z) : option piecewise :=
    let k := denominator p in
    let m := k * d in
    let rest pairs := Piecewise (map_cases (fun '(e, down) => difference e down) pairs) k Int in
    require (0 <? d) && negb (is_Real (sort_of_cases p)) in
    match constant_of p with
    | Some c => Some (plain (whole (if remainder then c mod d else c / d)) Int)
    | None =>
      let cases := cases_of p in
      if forallb (fun c => if offset_of (snd c) then true else false) cases &&
         (m * count_cases p <=? max_cases)
      then let? pairs := refine (residues m) cases in
           Some (if remainder then rest pairs else Piecewise (map_cases snd pairs) m Int)
      else let? v := named_term cases m Int in
           Some (if remainder
               then rest (map_cases (fun e => (e, times m v)) cases) else plain v Int)
    end.

  Definition relate (r : relation) (sides : list term) : option literal :=
    match sides, r with
    | [a; b], (AtLeast | Less) => at_least T a b
    | [a; b], (AtMost | Greater) => at_least T b a
    | [a; b], (Equal | Unequal) => equal T a b
    | _, _ => None
    end.

  Definition is_negated (r : relation) : bool :=
    match r with Less | Greater | Unequal => true | _ => false end.

  Definition compared (r : relation) (a b : piecewise) : option literal :=
    let? (_, cases) := combine_cases [a; b] in
    let? each :=
      map_option (fun c => let? l := relate r (snd c) in conjunction T [fst c; l]) cases in
    option_map (signed (is_negated r)) (disjunction T each).
End Cases.
