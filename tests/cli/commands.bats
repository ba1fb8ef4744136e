#!/usr/bin/env bats
# Each command's output and exit status.
source "$BATS_TEST_DIRNAME/cases.bash"

# Leaves the three shards of n = 4 in "part 0.json" to "part 2.json".
count_parts() {
  local part
  for part in 0 1 2; do "$MATSQ" count 4 --shard $part/3 --backend cpu --json >"part $part.json"; done
}

@test "--version prints the version" {
  expect 0 "$MATSQ" --version
  has out '^matsq [0-9]+\.[0-9]+\.[0-9]+$'
}

@test "every command's help has examples" {
  for command in verify count merge formula check classes limits sqrt root bench stress devices selftest; do
    expect 0 "$MATSQ" $command --help
    has out '^Examples?:' "^  .*matsq "
  done
}

@test "verify prints a table, and at most one notice" {
  expect 0 "$MATSQ" verify 1..4
  has out '4 +a\(n\) +31096 +31096 +agreed +b2fde50da50fec62' 'b\(n\) +11340 +11340 +agreed'
  (($(wc -l <err) <= 1)) || fail "more than one notice"
}

@test "the JSON of orbits has no digest, and says what it assumes" {
  expect 0 "$MATSQ" verify 4 --method orbits --backend cpu --json
  has out '"agreed": true' '"digest": null' '"assumes": "conjugation symmetry'
}

@test "the portable path gives the known tally of a shard" {
  expect 0 env MATSQ_CPU=portable "$MATSQ" count 5 --shard 3/8 --backend cpu --json
  has out '"format": 1' '"squares": "1721344"' '"digest": "e9636c52624af14f"' '"backend": "cpu"' portable
}

@test "tables suit a terminal" {
  command -v script >/dev/null || skip "there is no script, which gives it a terminal"
  # shellcheck disable=SC2016  # the inner shell expands it
  A8=$data/../../results/a8.json expect 0 \
    script -qec '"$MATSQ" verify 3..5 --backend cpu 2>/dev/null; "$MATSQ" merge "$A8"' /dev/null </dev/null
  has out '13711952 +13711952 +agreed +98924ceb1101b8e7' 'assumes conjugation'
  (($(tr -d '\r' <out | wc -L) <= 80 && $(grep -c '^sliced on' out) == 1)) || fail "the table does not suit a terminal"
}

@test "devices lists the CPU and CUDA" {
  expect 0 "$MATSQ" devices
  has out '^cpu +portable .*ready' '^cuda'
}

@test "merge adds up all shards, and names a missing one" {
  count_parts
  expect 0 "$MATSQ" merge part*.json --json
  has out '"matrices": "65536"' '"digest": "b2fde50da50fec62"'
  refused 2 'missing: 1/3' "$MATSQ" merge "part 0.json" "part 2.json"
}

@test "a shard says where it comes from" {
  count_parts
  has "part 0.json" '"date": "20' '"commit": "' '"--shard",'
}

@test "merge says when it could not check the digest" {
  count_parts
  sed -Ei 's/"digest": "[0-9a-f]+"/"digest": "0000000000000000"/' part*.json
  expect 0 "$MATSQ" merge part*.json
  has out 'unchecked digest' 'Only the counts were compared'
}

@test "classes lists the classes as a table and as CSV" {
  expect 0 "$MATSQ" classes 2
  has out '^ +3 +2 +0 +01;00 +x\^2$'
  expect 0 "$MATSQ" classes 2 --gl --samples 1 --csv
  has out '^"class_size",.*"sample_1"' '^"1","6","4","10;01","10;01","x \+ 1, x \+ 1"$'
}

@test "verify --by-class compares the roots of each class" {
  expect 0 "$MATSQ" verify 3..4 --by-class
  has out '316 +316 +agreed +x, x, x, x$' '31096 +31096 +agreed +enumerated sizes of squares; enumerated a\(4\)'
}

@test "check accepts the JSON of verify --by-class" {
  expect 0 "$MATSQ" verify 6 --by-class --json --backend cpu
  has out '"class_size":"1953","root_count":"[0-9]+","enumerated_root_count"' '"agreed": true'
  mv out by-class.json
  expect 0 "$MATSQ" check by-class.json --json
  has out '"agreed": true' '"first_n": 6'
}

@test "the set of n = 2 is one word" {
  expect 0 "$MATSQ" count 2 --bitset set.bin
  [[ $(od -An -tx1 set.bin) == ' '??' '??' 00 00 00 00 00 00' ]] || fail "the set of n = 2 is not one word"
}

@test "a set that cannot be written leaves no part of its file" {
  # shellcheck disable=SC2016  # the inner shell expands it
  expect 3 bash -c 'ulimit -f 100 && exec "$0" count 5 --bitset large.bin' "$MATSQ"
  has err 'large.bin will take 4 MiB' 'cannot write large.bin'
  ! compgen -G 'large.bin*' || fail "a part of the file was left"
}

@test "formula prints the published b(n)" {
  expect 0 "$MATSQ" formula 60 --gl
  has out '^# .*A274314' '^0 1$'
  diff <(tail -n 60 out) <(tail -n 60 "$data/squares-gl.txt") || fail "b(n) is not as published"
}

@test "check accepts b(n) only with --gl" {
  "$MATSQ" formula 60 --gl >gl.txt
  expect 0 "$MATSQ" check gl.txt --gl
  expect 1 "$MATSQ" check - <gl.txt
  has out 'n = 1 \(line 3\)' 'with --gl'
}

@test "check points to the steps when it knows no cause" {
  expect 1 "$MATSQ" check - <<<'6 28275657103'
  has out 'cause is unknown.*check_formula.*--steps'
}

@test "check refuses a rounded term" {
  refused 2 'line 1.*rounded' "$MATSQ" check - <<<'7 2.24403E+14'
}

@test "formula prints its steps as JSON, with exact fractions" {
  expect 0 "$MATSQ" formula 3 --steps --gl
  has out '\{"weight":3,"partitions":\[\[2,1\],\[1,1,1\]\]\}' '\{"partition":\[1\],"q":"8","order":"7"\}' \
    '\{"degree":1,"count":"2","exponent":"1"\}' '"coefficients":\["1","1","1/6","11/84"\]' '"126"'
  refused 2 'from 0 to 40' "$MATSQ" formula 1000 --steps
}

@test "formula and check work modulo any number up to 2^64 - 1" {
  for modulus in 2 1000000007 18446744073709551615; do
    for form in '' --json; do
      "$MATSQ" formula 20 --gl --mod $modulus $form >residues
      expect 0 "$MATSQ" check residues --gl --mod $modulus
      has out "^agreed: 21 terms.*modulo $modulus"
    done
  done
  expect 1 "$MATSQ" check - --mod 1000003 < <("$MATSQ" formula 20 --gl --mod 1000003 | tail -n +2)
  has out 'match .*--gl'
  expect 0 "$MATSQ" check - --mod 7 <<<$'2 3\n3 -6\n4 31096'
  expect 1 "$MATSQ" check - --mod 7 <<<'3 2'
  has out 'formula: +1 '
}

@test "a modulus that cannot be used is refused" {
  refused 2 'from 2 to 2\^64 - 1' "$MATSQ" formula 3 --mod 1
  refused 2 'mod is too large' "$MATSQ" check - --mod 18446744073709551616
  refused 2 'divides the denominator 7' "$MATSQ" formula 3 --steps --mod 7
}

@test "formula takes another field" {
  expect 0 "$MATSQ" formula 2 --q 5 --json
  has out '"505"'
}

@test "limits prints its digits and draws a chart" {
  expect 0 "$MATSQ" limits --digits 20 --json --plot 'a&b.svg'
  has out '"beta_hat": "0.58445464286493435164"'
  has 'a&b.svg' '</svg>'
}

@test "sqrt finds a root, or says why there is none" {
  expect 0 "$MATSQ" sqrt - <<<'[0 1 0; 0 0 0; 0 0 0]'
  has out '^0[01]1$'
  expect 1 "$MATSQ" sqrt - <<<'[0 1; 0 0]'
  has err 'read a 2 x 2 matrix from lists in brackets; passed over nothing' 'polynomial x have sizes 2'
}

@test "sqrt --count counts the roots" {
  expect 0 "$MATSQ" sqrt - --count <<<'[0 1; 0 0]'
  has out '^0$'
  expect 0 "$MATSQ" sqrt - --count --json <<<'100;010;001'
  has out '"root_count": "22"' '"centraliser_order": "168"' '"class_size": "1"' '"root_classes": "2"'
}

@test "the JSON of sqrt has the matrix as it was read" {
  expect 1 "$MATSQ" sqrt - --json <<<'01;00'
  tr -d ' \n' <out | grep -q '"matrix":\["01","00"\]' || fail "the matrix as read is missing"
}

@test "root takes other powers" {
  expect 0 "$MATSQ" root - --power 3 --count --json <<<'10;01'
  has out '"power": 3' '"root_count": "3"' '"root_classes": "2"'
  expect 1 "$MATSQ" root - --power 21 <<<'01;11'
  has err 'not a 21st power'
}

@test "verify and check take another field and power" {
  expect 0 "$MATSQ" verify 1..3 --q 3 --power 2
  has out '5370 +5370 +agreed' 'A\^2 over GF\(3\)'
  expect 0 "$MATSQ" check - --q 3 --power 2 <<<'3 5370'
}

@test "check notices a file that holds another sequence" {
  for form in '' --json; do
    "$MATSQ" formula 8 --q 3 --power 2 $form >other
    expect 1 "$MATSQ" check other
    has out 'formula gives the number of .*A225371' 'file says that it holds .*--q 3'
  done
}

@test "a checkpoint is written through a link" {
  ln -s kept.json link.json
  expect 0 "$MATSQ" count 3 --backend cpu --checkpoint link.json
  expect 0 "$MATSQ" count 3 --backend cpu --checkpoint link.json
  [[ -L link.json && -s kept.json ]] || fail "the link was not written through"
}

@test "a file of the wrong kind is refused, and its kind is named" {
  count_parts
  expect 0 "$MATSQ" count 3 --backend cpu --checkpoint kept.json
  "$MATSQ" verify 1..3 --backend cpu --json >several.json
  refused 2 'is a matsq checkpoint.*--checkpoint' "$MATSQ" merge kept.json
  refused 2 'list of results' "$MATSQ" merge several.json
  refused 2 'is a matsq result.*matsq merge' "$MATSQ" bench --show "part 0.json"
  refused 2 'is a matsq result.*matsq merge' "$MATSQ" count 3 --checkpoint "part 0.json"
  refused 2 'is a matsq benchmark report' "$MATSQ" merge "$data/format-1/bench.json"
  "$MATSQ" formula 60 --gl >gl.txt
  refused 2 'is a b-file.*matsq check' "$MATSQ" bench --compare gl.txt
}

@test "two methods agree over the integers" {
  expect 0 "$MATSQ" verify 2..4 --ring integer --backend cpu
  has out 'direct +graphs' 'squares +3245 +3245 +agreed' 'matrices +6327 +6327 +agreed' 'graphs assumes symmetry'
}

@test "a Boolean count uses graphs, and has no invertible squares" {
  expect 0 "$MATSQ" count 4 --ring boolean
  has out '^squares +10602$' '^method +graphs'
  lacks out invertible
}

@test "sizes that a ring cannot verify or fit are refused" {
  refused 2 'matsq count 7 --ring integer' "$MATSQ" verify 5..7 --ring integer
  refused 3 'cannot fit' "$MATSQ" count 8 --ring integer --memory 1M
}

@test "stress reports its passes and rates" {
  expect 0 "$MATSQ" stress --for 0.1s --backend cpu
  has out '[0-9] passes, 0 errors' 'lowest .*, median .*, highest'
}

@test "bench --show --only keeps one suite, and ends with its headline" {
  expect 0 "$MATSQ" bench --show "$data/format-1/bench.json" --only sliced
  lacks out 'gray|sqrt'
  tail -n 2 out | grep -Eq '^  sliced +[0-9.e+]+ matrices/s, spread .*, a\(6\) in ' || fail "no headline at the end"
}

@test "every JSON says where it comes from" {
  echo '01;00' >matrix.txt
  "$MATSQ" formula 9 --json >terms.json
  for call in 'count 2' 'verify 2' 'verify 2 --by-class' 'formula 3' 'check terms.json' 'classes 2' limits \
    'sqrt matrix.txt --count' devices 'stress --for 0.1s' 'bench --only formula --time-limit 0'; do
    # shellcheck disable=SC2086  # several arguments
    expect 0 "$MATSQ" $call --json
    has out '^  "version": "[0-9]' '^  "commit": "' '^  "date": "2' "^    \"${call%% *}\",$"
  done
}

@test "a checkpoint says where it comes from" {
  expect 0 "$MATSQ" count 3 --backend cpu --checkpoint kept.json
  has kept.json '^  "commit": "' '^    "--checkpoint",$'
}

@test "check records the SHA-256 of its input" {
  for size in 55 56 64 1000; do
    printf '1 2\n2 10\n%*s' $((size - 9)) '' >padded.txt
    expect 0 "$MATSQ" check padded.txt --json
    has out '"input": "padded.txt"' "\"input_sha256\": \"$(sha256sum padded.txt | cut -c 1-64)\""
  done
}

@test "check recognises a term that overflowed 32 bits" {
  expect 1 "$MATSQ" check - <<<'2, 10, 260, 31096, 13711952, 2505855280'
  has out 'Wrong terms: 1 of 6. That of n = 6 is too small by 25769803776' 'reduced modulo 2\^32'
}

@test "classes --pick draws large classes, up to a limit" {
  expect 0 "$MATSQ" classes 65 --pick 3 --csv
  has out '^"class_size",.*"sample_1","elementary_divisors"$' '"([01]{65};){64}[01]{65}"'
  (($(wc -l <out) == 4)) || fail "not three classes"
  refused 2 'at most 512 matrices' "$MATSQ" classes 1024 --pick 1000 --json
}

@test "a seed without an effect gets a notice" {
  for call in 'count 2 --seed 5' 'classes 2 --seed 5'; do
    # shellcheck disable=SC2086  # several arguments
    expect 0 "$MATSQ" $call
    has err '--seed has no effect without'
  done
}

@test "bad sizes are refused" {
  refused 2 '1 to 8' "$MATSQ" verify 9
  refused 2 '1 to 8' "$MATSQ" verify 0
  refused 2 'empty' "$MATSQ" verify 5..3
  refused 2 'whole number' "$MATSQ" verify five
}

@test "bad options are refused" {
  refused 2 'GF\(2\) only' "$MATSQ" root - --q 3 --power 2
  refused 2 'did you mean --threads' "$MATSQ" count 3 --thread 2
  refused 2 'SVG' "$MATSQ" limits --plot x.png
  refused 2 'I/PARTS' "$MATSQ" count 3 --shard 4/4
  refused 2 'threads' "$MATSQ" count 3 --threads 0
  refused 2 'size such as' "$MATSQ" count 3 --memory lots
  refused 2 'gray\|sliced\|orbits' "$MATSQ" count 3 --method fast
  refused 2 'MATSQ_CPU' env MATSQ_CPU=mmx "$MATSQ" count 3 --backend cpu
  refused 2 'prime power' "$MATSQ" formula 5 --q 6
}

@test "a job that cannot fit is refused" {
  refused 2 'cannot fit' "$MATSQ" verify 1..7 --method gray
  refused 3 'cannot fit' "$MATSQ" count 6 --order plain --memory 1M --backend cpu
}

@test "a huge or missing input is refused" {
  truncate -s 600M huge
  refused 2 'limit of 512 MiB' "$MATSQ" sqrt huge
  refused 2 'nowhere' "$MATSQ" sqrt nowhere
}

@test "a missing or unknown command is refused" {
  refused 2 'name a command' "$MATSQ"
  refused 2 'frobnicate' "$MATSQ" frobnicate
  refused 2 'did you mean .matsq verify' "$MATSQ" verfiy 3
}

@test "--backend cuda without a GPU is refused" {
  refused 3 'no GPU can be used' env CUDA_VISIBLE_DEVICES=-1 "$MATSQ" count 3 --backend cuda
}

@test "a full standard output is an error" {
  # shellcheck disable=SC2016  # the inner shell expands it
  refused 3 'cannot write' bash -c '"$MATSQ" formula 3 >/dev/full'
}

@test "progress on a terminal has no escape codes" {
  command -v script >/dev/null || skip "there is no script, which gives it a terminal"
  # shellcheck disable=SC2016  # the inner shell expands it
  TERM=dumb start script -qfec '"$MATSQ" count 7 --method sliced --backend cpu --threads 1' /dev/null </dev/null
  await grep -qs '%' out
  stop_with TERM
  lacks out $'\e'
}

@test "an empty value is refused, and not taken for no option" {
  for call in 'limits --plot' 'bench --compare' 'bench --show' 'bench --only' 'stress --plot' 'count 2 --bitset' 'selftest --output'; do
    # shellcheck disable=SC2086  # several arguments
    refused 2 "${call##* } needs a value" "$MATSQ" $call ''
  done
}

@test "a time that is given twice is refused" {
  refused 2 'give --for only once' "$MATSQ" stress --for 1m --for=1s
  refused 2 'give --time-limit only once' "$MATSQ" bench --time-limit 1m --time-limit 1s
}
