/** A character of Chinese or Japanese, or their punctuation. These put no spaces between words; Korean does. */
export const UNSPACED = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\u3001-\u303f\u30fb\u30fc\uff01-\uff9f]/u;
