// Random draws that an auditor can repeat from a recorded seed.

const wrap = (value: bigint) => BigInt.asUintN(64, value);

/** 64-bit FNV-1a of "seed name" by code point, then the SplitMix64 finaliser so that like names draw unlike numbers. */
export function drawnNumber(seed: string, name: string): bigint {
  let hash = 0xcbf29ce484222325n;
  for (const character of `${seed} ${name}`)
    hash = wrap((hash ^ BigInt(character.codePointAt(0) ?? 0)) * 0x100000001b3n);
  hash = wrap((hash ^ (hash >> 30n)) * 0xbf58476d1ce4e5b9n);
  hash = wrap((hash ^ (hash >> 27n)) * 0x94d049bb133111ebn);
  return hash ^ (hash >> 31n);
}
