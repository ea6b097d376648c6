(* The law of a named term: in each case, it has the value of that case. The value is defined by the
   first case that holds, so the law is true because no two cases hold at once. *)
From Stab Require Import Base Sorts Linear Literal Term Table Names Piecewise PiecewiseProof.

(* A hint for one case: the conjunctions to open, outermost first, to get at what its condition
   implies, and the statements `modulus divides e` among that. *)
Record clues := Clues { to_open : list literal; divisibilities : list (Z * lin) }.

Section Law.
  Variable T : table.

  Definition open (known : list literal) (l : literal) : option (list literal) :=
    require existsb (same l) known && negb (negative l) in
    match node_at T l with
    | Conjunction operands => Some (map (literal_at l) operands ++ known)
    | _ => None
    end.

  (* What is true whenever a condition is: literals, and divisibilities. *)
  Definition consequences : Type := list literal * list (Z * lin).

  Definition consequences_of (c : literal * term) (h : clues) : option consequences :=
    let? known := fold_option open (to_open h) [fst c] in
    let is_known d :=
      match divides T (fst d) (snd d) with Some l => existsb (same l) known | None => false end in
    Some (known, filter is_known (divisibilities h)).

  Definition incongruent (a b : Z * lin) : bool :=
    let gap := minus (snd a) (snd b) in
    (fst a =? fst b) && is_constant gap && negb (constant gap mod fst a =? 0).

  Definition clash (a b : consequences) : bool :=
    existsb (same (constant_literal false)) (fst a ++ fst b) ||
    existsb (fun l => existsb (same (negate l)) (fst b)) (fst a) ||
    existsb (fun d => existsb (incongruent d) (snd b)) (snd a).

  Fixpoint exclusive (l : list consequences) : bool :=
    match l with [] => true | a :: l => forallb (clash a) l && exclusive l end.

  (* k·v = e,  or if that is rounded,  k·v ≤ e ≤ k·v + k - 1 *)
  Definition has_value (v : term) (k : Z) (s : sort) (e : term) : option literal :=
    if (k =? 1) || is_Real s then require fits (sort_of T) s e in equal T (times k v) e
    else
      require decided (sort_eq_dec s Int) && integral (sort_of T) e in
      let rest := difference e (times k v) in
      let? above := non_negative T rest in
      let? below := at_least T (whole (k - 1)) rest in
      conjunction T [above; below].

  Definition law (v : atom) (hints : list clues) : option literal :=
    let l := Literal false v in
    match node_at T l with
    | Named stored k s =>
      let cases := cases_at l stored in
      let? known := map2_option consequences_of cases hints in
      require (0 <? k) && exclusive known in
      let implication c :=
        let? a := has_value (application v []) k s (snd c) in disjunction T [negate (fst c); a] in
      let? implications := map_option implication cases in
      conjunction T implications
    | _ => None
    end.

  Variables (P : list Z) (V : valuation) (r : list Z).
  Hypothesis S : solves T P V.
  Notation holds := (holds P V r).
  Notation value := (value P V r).

  Definition all_true (c : consequences) : Prop :=
    (forall l, In l (fst c) -> holds l = true) /\ forall d, In d (snd c) ->
    eval P r (snd d) mod fst d = 0.

  Lemma among l known : existsb (same l) known = true -> In l known.
  Proof. now intros (m & I & <-%decided_true)%existsb_exists. Qed.

  Lemma consequences_sound c h known :
    consequences_of c h = Some known -> holds (fst c) = true -> all_true known.
  Proof.
    unfold consequences_of. cbv zeta. intros H C. passed. subst.
    apply (fold_option_keeps _ (Forall (fun l => holds l = true))) in Heqo;
      rewrite ?Forall_forall in *.
    - split; auto. intros d [_ K]%filter_In. passed. apply among, Heqo in K.
      now rewrite (divides_sound _ _ _ S _ _ _ _ Heqo0), Z.eqb_eq in K.
    - unfold open. intros old m new _ O H. rewrite Forall_forall in *. passed. subst.
      apply among, O in H0. apply negb_true_iff in H1.
      erewrite holds_conjunction, H1, xorb_false_l, forallb_forall in H0 by eauto.
      intros x [|]%in_app_or; auto.
    - now intros ? [<-|[]].
  Qed.

  Lemma clash_sound a b : clash a b = true -> all_true a -> all_true b -> False.
  Proof.
    intros [[H|H]%orb_prop|H]%orb_prop [A A'] [B B'].
    - apply among, in_app_or in H as [H%A|H%B]; now rewrite (holds_constant T) in H.
    - apply existsb_exists in H as (l & L%A & N%among%B). now rewrite holds_negate, L in N.
    - apply existsb_exists in H as (d & D%A' & (e & E%B' & H)%existsb_exists).
      unfold incongruent in H. cbv zeta in H. passed. apply Z.eqb_eq in H. rewrite <- H in E.
      now rewrite <- (eval_constant P r), eval_minus, Zminus_mod, D, E, Zmod_0_l in H0.
  Qed.

  Lemma only_case cases : forall hints known c,
    map2_option consequences_of cases hints = Some known -> In c cases -> holds (fst c) = true ->
    Exists all_true known /\ (exclusive known = true -> first_case P V r cases = value (snd c)).
  Proof.
    induction cases as [|[b e] cases IH]; intros [|h hints] known c H [] C; simpl in H;
      passed; subst.
    - split; [left; eauto using consequences_sound|]. simpl in *. now rewrite C.
    - destruct (IH _ _ _ Heqo0 H0 C) as [E F]. split; auto. simpl. intros X. passed.
      destruct (holds b) eqn:B; auto. apply Exists_exists in E as (d & D & ?).
      rewrite forallb_forall in H.
      destruct (clash_sound _ _ (H _ D)); eauto using consequences_sound.
  Qed.

  Lemma has_value_sound l stored k s e a :
    node_at T l = Named stored k s -> 0 < k -> first_case P V r (cases_at l stored) = value e ->
    has_value (application (atom_of l) []) k s e = Some a -> holds a = true.
  Proof.
    intros N K F H. pose proof (positive_Q _ K) as K'. set (v := application _ _) in *.
    assert (W :
        forall q, has_sort s q -> (rounded s (value e / inject_Z k) == q -> value v == q)%Q).
    { intros q. eapply value_named; eauto. rewrite F. field. lra. }
    unfold has_value in H. cbv zeta in H. passed.
    - apply (fits_sound _ P V r (naturals _ _ _ S) (sorted _ _ _ S)) in Heqb0.
      assert (O : has_sort s (value e / inject_Z k)).
      { apply orb_prop in Heqb as [->%Z.eqb_eq|]; [|now destruct s].
        now setoid_replace (value e / inject_Z 1)%Q with (value e) by (push_Z; field). }
      rewrite (equal_sound _ _ _ S _ _ _ _ H), Qeq_bool_iff, value_times,
        (W _ O (rounded_sorted _ _ O)).
      field. lra.
    - subst s. destruct (integral_sound _ P V r (sorted _ _ _ S) _ H1) as (z & Z).
      rewrite (both_sound _ _ _ S _ _ _ _ H), (non_negative_sound _ _ _ S _ _ _ Heqo).
      rewrite (at_least_sound _ _ _ S _ _ _ _ Heqo0), value_difference, value_times, value_whole, Z.
      rewrite (W (inject_Z (z / k))), andb_true_iff, !Qle_bool_iff.
      + pose proof (Z.mod_pos_bound z k K) as B. rewrite Z.mod_eq in B by lia.
        assert (L : 0 <= z - k * (z / k)) by lia. assert (U : z - k * (z / k) <= k - 1) by lia.
        rewrite Zle_Qle in L, U. push_Z. lra.
      + now eexists.
      + unfold rounded. cbn [is_Real]. now rewrite Z, floor_of_quotient.
  Qed.

  Lemma law_sound v hints l : law v hints = Some l -> holds l = true.
  Proof.
    unfold law. cbv zeta. intros H. passed. rewrite (conjunction_sound _ _ _ S _ _ _ H).
    apply forallb_forall. intros m M. apply map_option_pairs in Heqo0.
    destruct (Forall2_in_right _ _ _ _ Heqo0 M) as (c & C & F). passed.
    rewrite (disjunction_sound _ _ _ S _ _ _ F). cbn [existsb]. rewrite holds_negate.
    destruct (holds (fst c)) eqn:B; auto. apply Z.ltb_lt in H0.
    now rewrite (has_value_sound _ _ _ _ _ _ Heqn H0 (proj2 (only_case _ _ _ _ Heqo C B) H1) Heqo1).
  Qed.
End Law.
