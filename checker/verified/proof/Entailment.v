(* Fourier-Motzkin elimination with integer rounding, in the order of common/entailment.cpp. Only
   that each new condition follows from the old ones is proved; the choices need no proof. *)
From Stab Require Import Base Linear.

Definition coefficients (e : lin) : list Z := on_parameters e ++ on_locals e.

Definition map_coefficients (f : Z -> Z) (c : Z) (e : lin) : lin :=
  Lin c (map f (on_parameters e)) (map f (on_locals e)).

(* g·e + c ≥ 0  ⊢  e + ⌊c/g⌋ ≥ 0 *)
Definition round (e : lin) : lin :=
  let g := fold_left Z.gcd (coefficients e) 0 in
  if g <=? 1 then e else
  let part := map_coefficients (fun a => a / g) 0 e in
  if lin_eq_dec (add g part (lit_int (constant e))) e then plus_int (constant e / g) part else e.

(* Of conditions that differ only in their constant, the strongest stays. *)
Fixpoint keep_strongest (e : lin) (guard : list lin) : list lin :=
  match guard with
  | [] => [e]
  | f :: rest =>
    if decided (list_eq_dec Z.eq_dec (on_locals e) (on_locals f)) &&
       decided (list_eq_dec Z.eq_dec (on_parameters e) (on_parameters f))
    then (if constant e <? constant f then e else f) :: rest
    else f :: keep_strongest e rest
  end.

(* Numbers could double their length in each round, so conditions beyond 64 bits are dropped. *)
Definition too_large : Z := 2 ^ 63.

Definition is_useful (e : lin) : bool :=
  negb (is_constant e) && forallb (fun a => Z.abs a <? too_large) (coefficients e).

Definition tidy (guard : list lin) : list lin :=
  fold_right (fun e kept => if is_useful e then keep_strongest (round e) kept else kept) [] guard.

Definition weights (sign : Z) (guard : list lin) : lin :=
  let weight a := match sign * a with 1 => 1 | Zpos _ => 1000 | _ => 0 end in
  fold_left (fun sum e => add 1 (map_coefficients weight 0 e) sum) guard (lit_int 0).

(* The cheapest of `best` and the variables `name j`, `name (j + 1)`, ... that occur. *)
Fixpoint cheapest_of (name : nat -> variable) (j : nat) (occurs lower upper : list Z)
    (best : option (variable * Z)) : option (variable * Z) :=
  match occurs with
  | [] => best
  | weight :: occurs =>
    let cost := hd 0 lower * hd 0 upper in
    let better := match best with Some (_, least) => cost <? least | None => true end in
    cheapest_of name (S j) occurs (tl lower) (tl upper)
                (if better && (0 <? weight) then Some (name j, cost) else best)
  end.

Definition cheapest (guard : list lin) : option (variable * Z) :=
  let lower := weights 1 guard in
  let upper := weights (-1) guard in
  let among name part := cheapest_of name 0 (part (add 1 lower upper)) (part lower) (part upper) in
  among Local on_locals (among Param on_parameters None).

Definition with_sign (v : variable) (sign : Z) (guard : list lin) : list lin :=
  filter (fun e => Z.sgn (coefficient v e) =? sign) guard.

(* a·x + e ≥ 0,  -b·x + f ≥ 0  ⊢  b·e + a·f ≥ 0,  for a, b > 0 *)
Definition cancel (v : variable) (lower upper : lin) : lin :=
  add (Z.abs (coefficient v upper)) lower (add (Z.abs (coefficient v lower)) upper (lit_int 0)).

Definition monomials (guard : list lin) : Z :=
  let count n a := match a with 0 => n | _ => n + 1 end in
  fold_left (fun n e => fold_left count (coefficients e) (n + 1)) guard 0.

Definition max_monomials : Z := 20000.

(* Each round removes a variable, so as many rounds as the longest condition has places suffice. *)
Fixpoint eliminate (rounds : nat) (allowance : Z) (guard : list lin) : bool :=
  existsb (fun e => is_constant e && (constant e <? 0)) guard ||
  match rounds with
  | O => false
  | S rounds =>
    (0 <? allowance) &&
    let guard := tidy guard in
    match cheapest guard with
    | None => false
    | Some (v, _) =>
      let lowers := with_sign v 1 guard in
      let uppers := with_sign v (-1) guard in
      (Z.of_nat (length lowers) * Z.of_nat (length uppers) <=? max_monomials) &&
      let next := with_sign v 0 guard ++ flat_map (fun l => map (cancel v l) uppers) lowers in
      eliminate rounds (allowance - monomials next) next
    end
  end.

(* That each of the first n parameters is at least 0. *)
Definition natural_parameters (n : nat) : list lin := map parameter (seq 0 n).

Definition contradictory (guard : list lin) : bool :=
  let longest part := fold_left (fun n e => Nat.max n (length (part e))) guard O in
  let n := longest on_parameters in
  eliminate (n + longest on_locals) max_monomials (natural_parameters n ++ guard).

Definition entails (facts : list lin) (goal : lin) : bool :=
  is_constant goal && (0 <=? constant goal) || contradictory (complement goal :: facts).

Section Soundness.
  Variables P r : list Z.
  Hypothesis naturals : Forall (Z.le 0) P.
  Notation meets := (meets P r).

  Lemma round_sound e : 0 <= eval P r e -> 0 <= eval P r (round e).
  Proof.
    unfold round. set (g := fold_left _ _ _). set (part := map_coefficients _ _ _).
    destruct (Z.leb_spec g 1); auto. destruct lin_eq_dec as [E|]; auto.
    rewrite <- E at 1. autorewrite with eval. intros.
    rewrite <- Z.div_add by lia. apply Z.div_pos; lia.
  Qed.

  Lemma tidy_sound guard : meets guard -> meets (tidy guard).
  Proof.
    induction 1 as [|e guard E _ IH]; simpl; [constructor|]. destruct is_useful; auto.
    apply round_sound in E. unfold Linear.meets. induction IH; simpl; auto.
    destruct (_ && _); auto. destruct (_ <? _); auto.
  Qed.

  Lemma eliminate_sound rounds : forall allowance guard,
    eliminate rounds allowance guard = true -> ~ meets guard.
  Proof.
    assert (evident : forall guard,
      existsb (fun e => is_constant e && (constant e <? 0)) guard = true -> ~ meets guard).
    { intros guard (e & I & H)%existsb_exists M. passed.
      eapply Forall_forall in M; eauto. rewrite eval_constant in M; auto; lia. }
    induction rounds; intros allowance guard [H|H]%orb_prop; auto; [discriminate|].
    cbv zeta in H. passed. intros M%tidy_sound. eapply IHrounds; [eassumption|].
    unfold Linear.meets in *. rewrite Forall_forall in *.
    intros e [[I _]%filter_In | (l & [L _]%filter_In & I)%in_flat_map]%in_app_or; auto.
    apply in_map_iff in I as (u & <- & [U _]%filter_In). unfold cancel. autorewrite with eval.
    repeat apply Z.add_nonneg_nonneg; try apply Z.mul_nonneg_nonneg; auto using Z.abs_nonneg; lia.
  Qed.

  Lemma nth_natural j : 0 <= nth j P 0.
  Proof. revert j. induction naturals; intros []; simpl; auto; lia. Qed.

  Lemma natural_parameters_sound n : meets (natural_parameters n).
  Proof. apply Forall_map, Forall_forall. intros. rewrite eval_parameter. apply nth_natural. Qed.

  Lemma contradictory_sound guard : contradictory guard = true -> ~ meets guard.
  Proof.
    intros H M. apply (eliminate_sound _ _ _ H), Forall_app.
    split; [apply natural_parameters_sound | exact M].
  Qed.

  Lemma entails_sound facts goal : meets facts -> entails facts goal = true -> 0 <= eval P r goal.
  Proof.
    intros M [H|H]%orb_prop.
    - passed. rewrite eval_constant; auto; lia.
    - apply Z.nlt_ge. intros N. apply (contradictory_sound _ H). constructor; auto.
      rewrite eval_complement. lia.
  Qed.
End Soundness.
