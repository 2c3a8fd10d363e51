const ESC = "vectorfrog/esc";
const ITERM = "mbadolato/iTerm2-Color-Schemes";

/** The built-in themes: where each comes from, then its background, foreground and 16 colours. */
export const SCHEMES: ReadonlyMap<string, { source: string; variant?: string; colors: string }> = new Map(
  Object.entries({
    dark: {
      source: "Gesso",
      colors:
        "16181d e4e6eb 23262e f0616d 5fc77e e5b84f 61a5f5 c88ae8 4fc4d1 c9cdd6 " +
        "6f7787 ff8590 83e09c f7d277 8cc0ff dfa9f7 7adfe9 ffffff",
    },
    light: {
      source: "Gesso",
      colors:
        "ffffff 1f2329 1f2329 c4262e 1a7a3a 8a6200 1560c4 8d3bb8 0b7285 c9cdd6 " +
        "646c7a a81c24 14662f 755300 0f4fa8 772e9e 085f70 f4f5f7",
    },
    dracula: {
      source: ESC,
      colors:
        "282a36 f8f8f2 21222c ff5555 50fa7b f1fa8c bd93f9 ff79c6 8be9fd f8f8f2 " +
        "6272a4 ff6e6e 69ff94 ffffa5 d6acff ff92df a4ffff ffffff",
    },
    nord: {
      source: ESC,
      colors:
        "2e3440 d8dee9 3b4252 bf616a a3be8c ebcb8b 81a1c1 b48ead 88c0d0 d8dee9 " +
        "4c566a bf616a a3be8c ebcb8b 5e81ac b48ead 8fbcbb eceff4",
    },
    gruvbox: {
      source: ESC,
      colors:
        "282828 ebdbb2 282828 cc241d 98971a d79921 458588 b16286 689d6a a89984 " +
        "928374 fb4934 b8bb26 fabd2f 83a598 d3869b 8ec07c ebdbb2",
    },
    one: {
      source: ESC,
      variant: "One Dark Two; one-dark is the original",
      colors:
        "21252b e6e6e6 1d1f23 e27881 98c379 eac786 71b9f4 c88bda 62bac6 c9ccd3 " +
        "4a505a e68991 a8cc8e edcf97 8dc7f6 d3a2e2 78c4ce e6e6e6",
    },
    solarized: {
      source: ESC,
      variant: "Solarized Dark Higher Contrast; solarized-dark is the original",
      colors:
        "001e27 9cc2c2 002831 d11c24 6cbe6c a57706 2076c7 c61c6f 259186 eae3cc " +
        "006488 f5163b 51ef84 b27e28 178ec8 e24d8e 00b39e fcf4dc",
    },
    monokai: {
      source: ESC,
      colors:
        "272822 fdfff1 272822 f92672 a6e22e e6db74 fd971f ae81ff 66d9ef fdfff1 " +
        "6e7066 f92672 a6e22e e6db74 fd971f ae81ff 66d9ef fdfff1",
    },
    material: {
      source: ESC,
      colors:
        "232322 e5e5e5 212121 b7141f 457b24 f5981e 134eb3 560088 0e717c efefef " +
        "424242 e83b3f 7aba3a ffea2e 54a4f4 aa4dbc 26bbd1 d9d9d9",
    },
    github: {
      source: ESC,
      colors:
        "f4f4f4 3e3e3e 3e3e3e 970b16 07962a f8eec7 003e8a e94691 89d1ec ffffff " +
        "666666 de0000 87d5a2 f1d007 2e6cba ffa29f 1cfafe ffffff",
    },
    aura: {
      source: ESC,
      colors:
        "15141b edecee 110f18 ff6767 61ffca ffca85 a277ff a277ff 61ffca edecee " +
        "4d4d4d ffca85 a277ff ffca85 a277ff a277ff 61ffca edecee",
    },
    dolphin: {
      source: ESC,
      colors:
        "006984 c5f2ff 292d3e ff8289 b4e88d f4d69f 82aaff e9c1ff 89ebff d0d0d0 " +
        "434758 ff8b92 ddffa7 ffe585 9cc4ff ddb0f6 a3f7ff ffffff",
    },
    chalk: {
      source: ESC,
      colors:
        "29262f d9e6f2 000000 c37372 72c373 c2c372 7372c3 c372c2 72c2c3 d9d9d9 " +
        "323232 dbaaaa aadbaa dadbaa aaaadb dbaada aadadb ffffff",
    },
    cobalt: {
      source: ESC,
      colors:
        "0f1c23 d8dee9 282f36 e6576a 99c794 fac863 5a9bcf c5a5c5 5fb3b3 d8dee9 " +
        "65737e d6838c c1dcbe ffde9b 8abee7 edcded 9be2e2 ffffff",
    },
    "tokyo-night": {
      source: ITERM,
      colors:
        "1a1b26 c0caf5 15161e f7768e 9ece6a e0af68 7aa2f7 bb9af7 7dcfff a9b1d6 " +
        "414868 f7768e 9ece6a e0af68 7aa2f7 bb9af7 7dcfff c0caf5",
    },
    "catppuccin-mocha": {
      source: ITERM,
      colors:
        "1e1e2e cdd6f4 45475a f38ba8 a6e3a1 f9e2af 89b4fa f5c2e7 94e2d5 bac2de " +
        "585b70 f7aec2 c2ecbf fcd682 aeccfc f398da b1eae1 a6adc8",
    },
    "catppuccin-latte": {
      source: ITERM,
      colors:
        "eff1f5 4c4f69 bcc0cc d20f39 40a02b df8e1d 1e66f5 ea76cb 179299 5c5f77 " +
        "acb0be e7103f 46b02f e49931 3878f6 ef95d7 19a1a8 6c6f85",
    },
    "solarized-light": {
      source: ITERM,
      colors:
        "fdf6e3 657b83 073642 dc322f 859900 b58900 268bd2 d33682 2aa198 eee8d5 " +
        "002b36 cb4b16 586e75 657b83 839496 6c71c4 93a1a1 fdf6e3",
    },
    // The source has white for both blacks.
    synthwave: {
      source: ITERM,
      colors:
        "2a2139 f0eff1 241b2f f97e72 72f1b8 fede5d 6d77b3 c792ea f772e0 fefefe " +
        "848bbd f88414 72f1b8 fff951 36f9f6 e1acff f92aad fefefe",
    },
    // Solarized makes bright black the background itself; here it is the grey of its comments.
    "solarized-dark": {
      source: "altercation/solarized",
      colors:
        "002b36 839496 073642 dc322f 859900 b58900 268bd2 d33682 2aa198 eee8d5 " +
        "586e75 cb4b16 586e75 657b83 839496 6c71c4 93a1a1 fdf6e3",
    },
    "one-dark": {
      source: "atom/one-dark-syntax",
      colors:
        "282c34 abb2bf 21252b e06c75 98c379 e5c07b 61afef c678dd 56b6c2 abb2bf " +
        "5c6370 e06c75 98c379 e5c07b 61afef c678dd 56b6c2 ffffff",
    },
  }),
);
