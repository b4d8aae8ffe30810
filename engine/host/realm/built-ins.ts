// The names that a solution can see. A newer Node has more, and loses them; an older one gets them from polyfills.ts.

const words = (text: string): string[] => text.trim().split(/\s+/);

export const GLOBALS = words(`
  Array ArrayBuffer Atomics BigInt Boolean DataView Error EvalError Function Infinity Int32Array Iterator JSON Map Math NaN Number
  Object Promise Proxy RangeError ReferenceError Reflect RegExp Set SharedArrayBuffer String Symbol SyntaxError TypeError
  URIError Uint8Array decodeURI decodeURIComponent encodeURI encodeURIComponent escape eval isFinite isNaN parseFloat parseInt
  undefined unescape`);

/** These keep whatever members Node gives them. */
export const NODES_CLASSES = words(`
  AbortController AbortSignal Blob DOMException Event EventTarget TextDecoder TextEncoder URL URLSearchParams
  WebAssembly atob btoa structuredClone`);

/** Few solutions use these, and only their names lead to them. */
export const RARE_GLOBALS = NODES_CLASSES.concat(
  words(`
  AggregateError BigInt64Array BigUint64Array Date DisposableStack FinalizationRegistry Float32Array
  Float64Array Int16Array Int8Array Intl SuppressedError Uint16Array Uint32Array Uint8ClampedArray WeakMap
  WeakRef WeakSet`),
);

/** Any built-in may have these. */
export const USUAL_MEMBERS = words("length name prototype constructor message BYTES_PER_ELEMENT");

/** The other members of each built-in, after its name and a colon. */
const TABLE = `
Array: isArray from of fromAsync
Array.prototype: at concat copyWithin fill find findIndex findLast findLastIndex lastIndexOf pop push reverse
  shift unshift slice sort splice includes indexOf join keys entries values forEach filter flat flatMap map every
  some reduce reduceRight toLocaleString toString toReversed toSorted toSpliced with
ArrayBuffer: isView
ArrayBuffer.prototype: byteLength slice maxByteLength resizable resize detached transfer transferToFixedLength
Atomics: load store add sub and or xor exchange compareExchange isLockFree wait waitAsync notify
BigInt: asUintN asIntN
BigInt.prototype: toLocaleString toString valueOf
Boolean.prototype: toString valueOf
DataView.prototype: buffer byteLength byteOffset getInt8 setInt8 getUint8 setUint8 getInt16 setInt16 getUint16
  setUint16 getInt32 setInt32 getUint32 setUint32 getFloat32 setFloat32 getFloat64 setFloat64 getBigInt64
  setBigInt64 getBigUint64 setBigUint64 getFloat16 setFloat16
Date: now parse UTC
Date.prototype: toString toDateString toTimeString toISOString toUTCString toGMTString getDate setDate getDay
  getFullYear setFullYear getHours setHours getMilliseconds setMilliseconds getMinutes setMinutes getMonth
  setMonth getSeconds setSeconds getTime setTime getTimezoneOffset getUTCDate setUTCDate getUTCDay getUTCFullYear
  setUTCFullYear getUTCHours setUTCHours getUTCMilliseconds setUTCMilliseconds getUTCMinutes setUTCMinutes
  getUTCMonth setUTCMonth getUTCSeconds setUTCSeconds valueOf getYear setYear toJSON toLocaleString
  toLocaleDateString toLocaleTimeString
DisposableStack.prototype: dispose use adopt defer move disposed
Error: captureStackTrace prepareStackTrace stackTraceLimit isError
Error.prototype: toString
FinalizationRegistry.prototype: register unregister
Function.prototype: arguments caller apply bind call toString
Iterator: concat from
Iterator.prototype: drop every filter find flatMap forEach map reduce some take toArray
JSON: parse stringify
Map: groupBy
Map.prototype: get set has delete clear entries forEach keys size values getOrInsert getOrInsertComputed
Math: abs acos acosh asin asinh atan atanh atan2 ceil cbrt expm1 clz32 cos cosh exp floor fround hypot imul log
  log1p log2 log10 max min pow random round sign sin sinh sqrt tan tanh trunc E LN10 LN2 LOG10E LOG2E PI SQRT1_2
  SQRT2 f16round sumPrecise
Number: isFinite isInteger isNaN isSafeInteger parseFloat parseInt MAX_VALUE MIN_VALUE NaN NEGATIVE_INFINITY
  POSITIVE_INFINITY MAX_SAFE_INTEGER MIN_SAFE_INTEGER EPSILON
Number.prototype: toExponential toFixed toPrecision toString valueOf toLocaleString
Object: assign getOwnPropertyDescriptor getOwnPropertyDescriptors getOwnPropertyNames getOwnPropertySymbols
  hasOwn is preventExtensions seal create defineProperties defineProperty freeze getPrototypeOf setPrototypeOf
  isExtensible isFrozen isSealed keys entries fromEntries values groupBy
Object.prototype: __defineGetter__ __defineSetter__ hasOwnProperty __lookupGetter__ __lookupSetter__
  isPrototypeOf propertyIsEnumerable toString valueOf __proto__ toLocaleString
Promise: all allSettled any race resolve reject try withResolvers
Promise.prototype: then catch finally
Proxy: revocable
Reflect: defineProperty deleteProperty apply construct get getOwnPropertyDescriptor getPrototypeOf has
  isExtensible ownKeys preventExtensions set setPrototypeOf
RegExp: input $_ lastMatch $& lastParen $+ leftContext $\` rightContext $' $1 $2 $3 $4 $5 $6 $7 $8 $9 escape
RegExp.prototype: exec dotAll flags global hasIndices ignoreCase multiline source sticky unicode compile
  toString test unicodeSets
Set.prototype: has add delete clear entries forEach size values keys difference intersection isDisjointFrom
  isSubsetOf isSupersetOf symmetricDifference union
SharedArrayBuffer.prototype: byteLength slice maxByteLength growable grow
String: fromCharCode fromCodePoint raw
String.prototype: anchor at big blink bold charAt charCodeAt codePointAt concat endsWith fontcolor fontsize
  fixed includes indexOf isWellFormed italics lastIndexOf link localeCompare match matchAll normalize padEnd
  padStart repeat replace replaceAll search slice small split strike sub substr substring sup startsWith toString
  toWellFormed trim trimStart trimLeft trimEnd trimRight toLocaleLowerCase toLocaleUpperCase toLowerCase
  toUpperCase valueOf
Symbol: for keyFor asyncIterator hasInstance isConcatSpreadable iterator match matchAll replace search species
  split toPrimitive toStringTag unscopables dispose asyncDispose
Symbol.prototype: toString valueOf description
Uint8Array: fromBase64 fromHex
Uint8Array.prototype: setFromBase64 setFromHex toBase64 toHex
WeakMap.prototype: delete get set has getOrInsert getOrInsertComputed
WeakRef.prototype: deref
WeakSet.prototype: delete has add
TypedArray: of from
TypedArray.prototype: buffer byteLength byteOffset entries keys values at copyWithin every fill filter find
  findIndex findLast findLastIndex forEach includes indexOf join lastIndexOf map reverse reduce reduceRight set
  slice some sort subarray toLocaleString toString toReversed toSorted with
Intl: getCanonicalLocales supportedValuesOf DateTimeFormat NumberFormat Collator PluralRules RelativeTimeFormat
  ListFormat Locale DisplayNames Segmenter
assert: fail AssertionError ok equal notEqual deepEqual notDeepEqual deepStrictEqual notDeepStrictEqual
  strictEqual notStrictEqual throws rejects doesNotThrow doesNotReject ifError match doesNotMatch strict`;

export const MEMBERS: Record<string, string[]> = Object.fromEntries(
  TABLE.trim()
    .split(/\n(?! )/)
    .map((row) => [row.split(":")[0], words(row).slice(1)]),
);
