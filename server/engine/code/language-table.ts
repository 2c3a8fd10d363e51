// Written by `npm run docs`, from Prism's grammars and GitHub Linguist's names.

/** Each line is a grammar, and what chooses it: other names, .endings, !file-names and #interpreters. */
export const LANGUAGES = `abap .abap
abnf .abnf
actionscript .as actionscript-3 actionscript3 as3
ada .adb ada95 ada2005 .ada .ads
agda .agda
al .al
antlr4 g4
apacheconf .apacheconf aconf apache .vhost !.htaccess !apache2.conf !httpd.conf
apex .cls .apex
apl .apl .dyalog #apl #aplx #dyalog #dyalogscript
applescript .applescript apples osascript .scpt #osascript
aql
arduino ino
arff
armasm arm-asm .s arm-assembly
arturo art
asciidoc adoc .asciidoc .adoc .asc
asm6502
asmatmel
aspnet
autohotkey .ahk ahk .ah1 .ah2 .ahkl
autoit .au3 au3 autoit3 autoitscript
avisynth avs .avs avisynth+ avisynthplus avsplus .avsi
avro-idl avdl .avdl
awk gawk .awk .auk .gawk .mawk .nawk #awk #gawk #mawk #nawk
bash sh shell .env .sh .fish dotenv !.env !.env.ci !.env.dev !.env.development !.env.development.local !.env.example !.env.local !.env.prod !.env.production !.env.sample !.env.staging !.env.template !.env.test !.env.testing shell-script zsh envrc .bash .bats .command .ksh .pacscript .sbatch .sh.in .slurm .tmux .tool .trigger .zsh .zsh-theme !.bash_aliases !.bash_functions !.bash_history !.bash_logout !.bash_profile !.bashrc !.cshrc !.envrc !.flaskenv !.kshrc !.login !.profile !.tmux.conf !.xinitrc !.xsession !.zlogin !.zlogout !.zprofile !.zshenv !.zshrc !9fs !pkgbuild !bash_aliases !bash_logout !bash_profile !bashrc !cshrc !gradlew !kshrc !login !man !mvnw !profile !tmux.conf !xinitrc !xsession !zlogin !zlogout !zprofile !zshenv !zshrc #ash #bash #dash #ksh #mksh #pdksh #rc #sh #zsh fish #fish
basic .bas
batch .bat batchfile bat dosbatch winbatch .cmd !gradlew.bat !mvnw.cmd
bbcode shortcode .bbcode
bbj
bicep .bicep .bicepparam
birb
bison .bison
bnf rbnf
bqn .bqn
brainfuck .b .bf
brightscript .brs
bro .zeek zeek .bro
bsl oscript
c .c .h .cats .h.in .idc #tcc
cfscript cfc .cfc coldfusion-cfc
chaiscript
cil .cil
cilkc cilk-c
cilkcpp cilk cilk-cpp
clojure .clj .bb .boot .cl2 .cljc .cljs .cljs.hl .cljscm .cljx .hic !riemann.config #bb
cmake .cmake .cmake.in !cmakelists.txt
cobol .cob .cbl .ccp .cobol .cpy
coffeescript coffee .coffee coffee-script ._coffee .cjsx .coffee.erb .iced !cakefile #coffee
concurnas conc
cooklang .cook
coq .v rocq-prover rocq .coq
cpp .cpp .cu c++ .c++ .cc .cp .cppm .cxx .h++ .hh .hpp .hxx .inl .ino .ipp .ixx .tcc .tpp .txx cuda .cuh
crystal .cr #crystal
csharp cs dotnet .cs c# cake cakescript .cake .cs.pp .csx .linq
cshtml razor .cshtml html+razor .razor
csp
css .css
csv .csv
cue .cue
cypher .cyp .cypher
d .d dlang .di
dart .dart #dart
dataweave .dwl
dax .dax data-analysis-expressions
dhall .dhall
diff .diff udiff .patch
django jinja2 .jinja jinja html+django html+jinja htmldjango .j2 .jinja2
dns-zone-file dns-zone .zone .arpa
docker dockerfile .dockerfile containerfile .containerfile !containerfile !dockerfile
dot gv .dot .gv
ebnf .ebnf
editorconfig .editorconfig editor-config !.editorconfig
eiffel .e
ejs eta .ejs .ect .ejs.t .jst
elixir .ex .exs !mix.lock #elixir
elm .elm
erb .erb html+erb rhtml html+ruby .erb.deface .rhtml
erlang .erl .app .app.src .escript .hrl .xrl .yrl !emakefile !rebar.config !rebar.config.lock !rebar.lock #escript
etlua
excel-formula xls xlsx
factor .factor !.factor-boot-rc !.factor-rc
false
firestore-security-rules
flow
fortran .f .f90 .f77 .for .fpp fortran-free-form f90 .f03 .f08 .f95
fsharp .fs f# .fsi .fsx
ftl .ftl freemarker .ftlh
gap .gap .gi .tst
gcode .g g-code .cnc .gco .gcode
gdscript .gd
gedcom .ged
gettext po
gherkin .feature cucumber .story
git
glsl .glsl .fp .frg .fsh .fshader .geo .geom .glslf .glslv .gshader .rchit .rmiss .shader .tesc .tese .vert .vrx .vs .vsh .vshader
gml gamemakerlanguage .gml game-maker-language
gn gni .gn .gni !.gn #gn
go-module go-mod go.mod !go.mod
go .go golang
gradle .gradle
graphql .graphql .gql .graphqls
groovy .groovy .grt .gtpl .gvy !jenkinsfile #groovy
haml .haml .haml.deface
handlebars hbs mustache .handlebars .mustache htmlbars .hbs
haskell hs .hs .hs-boot .hsc #runghc #runhaskell #runhugs
haxe .hx .hxsl
hcl .hcl hashicorp-configuration-language opentofu terraform .nomad .tf .tfvars .tofu
hlsl .hlsl .cginc .fx .fxh .hlsli
hoon .hoon
hpkp
hsts
http .http
ichigojam
icon
icu-message-format
idris idr .idr .lidr
iecst
ignore gitignore hgignore npmignore .gitignore ignore-list git-ignore !.agignore !.aiexclude !.aiignore !.atomignore !.babelignore !.bzrignore !.ckignore !.clang-format-ignore !.coffeelintignore !.cursorignore !.cvsignore !.dockerignore !.easignore !.eleventyignore !.elpaignore !.eslint-ignore !.eslintignore !.gitignore !.ignore !.markdownlintignore !.nodemonignore !.npmignore !.nxignore !.prettierignore !.rgignore !.stow-local-ignore !.stylelintignore !.vercelignore !.vscodeignore !gitignore-global !gitignore_global
inform7 .ni inform-7 i7 .i7x
ini .gitconfig .ini git-config gitconfig gitmodules !.gitconfig !.gitmodules !.tgitconfig !config.worktree conf dosini .cfg .cnf .container .dof .frm .lektorproject .mount .network .prefs .pro .service .socket .target .timer .url !.buckconfig !.codespellrc !.coveragerc !.flake8 !.gitreview !.perlcriticrc !.pylintrc !hosts !buildozer.spec !pylintrc !vlcrc
io .io #io
j .ijs #jconsole
java .java .jav .jsh
javascript js .js node ._js .bones .cjs .es .es6 .frag .gs .jake .javascript .jsb .jscad .jsfl .jslib .jsm .jspre .jss .jsx .mjs .njs .pac .sjs .ssjs .xsjs .xsjslib !jakefile #bun #chakra #d8 #deno #gjs #js #node #nodejs #qjs #rhino #v8 #v8-shell
javastacktrace
jexl
jolie .ol .iol #jolie
jq .jq #gojq #jaq #jq #jqjq #jqq #query-json
json webmanifest .json geojson jsonl sarif topojson .4dform .4dproject .avsc .geojson .gltf .har .ice .json-tmlanguage .json.example .jsonl .mcmeta .sarif .slnlaunch .tact .tfstate .tfstate.backup .topojson .webapp .webmanifest .yy .yyp !.all-contributorsrc !.arcconfig !.auto-changelog !.autorc !.c8rc !.htmlhintrc !.imgbotconfig !.nycrc !.releaserc !.secrets.baseline !.tern-config !.tern-project !.watchmanconfig !module.bazel.lock !package.resolved !pipfile.lock !bun.lock !composer.lock !deno.lock !flake.lock !mcmod.info
json5 .jsonc .json5 json-with-comments jsonc .code-snippets .code-workspace .hujson .sublime-build .sublime-color-scheme .sublime-commands .sublime-completions .sublime-keymap .sublime-macro .sublime-menu .sublime-mousemap .sublime-project .sublime-settings .sublime-theme .sublime-workspace .sublime_metrics .sublime_session .tsconfig.json !.babelrc !.devcontainer.json !.eslintrc.json !.jscsrc !.jshintrc !.jslintrc !.oxlintrc.json !.swcrc !api-extractor.json !devcontainer.json !jsconfig.json !language-configuration.json !tsconfig.json !tslint.json
jsonp
jsstacktrace
jsx
julia .jl #julia
keepalived
keyman
kotlin kt kts .kt .ktm .kts
kumir kum
kusto .csl .kql
latex context tex .tex .aux .bbx .cbx .dtx .ins .lbx .ltx .mkii .mkiv .mkvi .sty .toc
latte .latte
less .less less-css
lilypond ly .ly .ily
linker-script ld .ld .lds .x !ld.script
liquid .liquid
lisp elisp emacs emacs-lisp .lisp .el common-lisp .asd .l .lsp .ny .podsl .sexp #lisp #sbcl #ccl #clisp #ecl cask eask lisp-data .eld .emacs .emacs.desktop !.abbrev_defs !.emacs !.emacs.desktop !.gnus !.spacemacs !.viper !cask !eask !project.ede !_emacs !abbrev_defs
livescript .ls live-script ls ._ls !slakefile
llvm .ll
log
lolcode .lol
lua .lua .nse .p8 .pd_lua .rbxs .rockspec .wlua !.luacheckrc #lua #luajit
magma
makefile .mak bsdmake make mf .make .makefile .mk .mkfile !bsdmakefile !gnumakefile !kbuild !makefile !makefile.am !makefile.boot !makefile.frag !makefile.in !makefile.inc !makefile.pc !makefile.wat !makefile.sco !mkfile #make
markdown md .mdx .md mdx pandoc .livemd .markdown .mdown .mdwn .mkd .mkdn .mkdown .ronn .scd .workbook !contents.lr
markup atom html mathml rss ssml svg xml .html .svg .svelte .vue .xml xhtml .hta .htm .html.hl .xht .xhtml svelte vue xsd wsdl .adml .admx .ant .axaml .axml .builds .ccproj .ccxml .clixml .cproject .cscfg .csdef .csproj .ct .depproj .dita .ditamap .ditaval .dll.config .dotsettings .filters .fsproj .fxml .glade .gmx .gpx .grxml .gst .hzp .icls .iml .ivy .jelly .jsproj .kml .launch .mdpolicy .meta4 .mjml .mm .mod .mojo .mxml .natvis .ncl .ndproj .nproj .nuspec .odd .osm .pkgproj .pluginspec .proj .props .ps1xml .psc1 .pt .pubxml .qhelp .rbxmx .rdf .resx .rss .sch .scxml .sfproj .shproj .slnx .srdf .storyboard .sublime-snippet .sw .targets .tml .typ .ui .urdf .ux .vbproj .vcxproj .vsixmanifest .vssettings .vstemplate .vxml .wixproj .workflow .wsb .wsdl .wsf .wxi .wxl .wxs .x3d .xacro .xaml .xib .xlf .xliff .xmi .xml.dist .xmp .xproj .xsd .xspec .xul .zcml !.classpath !.cproject !.project !app.config !nuget.config !settings.stylecop !web.debug.config !web.release.config !web.config !packages.config
mata
matlab .matlab octave
maxscript .ms .mcr
mel
mermaid .mmd mermaid-example .mermaid
metafont .mf
mizar
mongodb
monkey .monkey .monkey2
moonscript moon .moon #moon
n1ql
n4js n4jsd
nand2tetris-hdl
naniscript nani
nasm .asm assembly asm .a51 .i .nas .nasm
neon .neon nette-object-notation ne-on
nevod
nginx .nginx nginx-configuration-file .nginxconf !nginx.conf
nim .nim .nim.cfg .nimble .nimrod .nims !nim.cfg
nix .nix nixos
nsis .nsi .nsh
objectivec objc .m objective-c obj-c
ocaml .ml .eliom .eliomi .ml4 .mli .mll .mly #ocaml #ocamlrun #ocamlscript
odin .odin odinlang odin-lang
opencl .cl .opencl
openqasm qasm .qasm
oz .oz
parigp
parser
pascal objectpascal .pas delphi .dfm .dpr .lpr .pascal #instantfpc
pascaligo
pcaxis px
peoplecode pcode
perl .pl cperl .cgi .fcgi .perl .ph .plx .pm .psgi .t !.latexmkrc !makefile.pl !rexfile !ack !cpanfile !latexmkrc #cperl #perl
php .php inc .aw .ctp .inc .php3 .php4 .php5 .phps .phpt !.php !.php_cs !.php_cs.dist !phakefile #php
plant-uml plantuml .puml .iuml .plantuml
plsql .pls .bdy .fnc .pck .pkb .pks .plb .plsql .spc .tpb .tps .trg .vw
powerquery mscript pq .pq power-query m-language m-formula-language
powershell .ps1 posh pwsh .psd1 .psm1 #pwsh
processing .pde
prolog .plt .prolog .yap #swipl #yap
promql
properties .properties java-properties
protobuf .proto protocol-buffer proto protocol-buffers
psl
pug .jade .pug
puppet .pp !modulefile
pure
purebasic pbfasm .pb .pbi
purescript purs .purs
python py .pyx .py .bzl cython pyrex .pxd .pxi py3 python3 rusthon .gyp .gypi .lmi .py3 .pyde .pyi .pyp .pyt .pyw .spec .tac .vpy .wsgi .xpy !.gclient !deps !sconscript !sconstruct !wscript #python #python2 #python3 #py #pypy #pypy3 #uv starlark bazel bzl .module.bazel .star !buck !build !build.bazel !module.bazel !tiltfile !workspace !workspace.bazel !workspace.bzlmod
q .q
qml .qml .qbs
qore
qsharp qs .qs q#
r .r rscript splus .rd .rhistory .rsx !.rapp.history !.rhistory !.rprofile !expr-dist #rscript
racket rkt .rkt .rktd .rktl .scrbl #racket
reason .re .rei
regex .regexp regular-expression regexp .regex
rego
renpy rpy .rpy
rescript res .res .resi
rest
rip
roboconf
robotframework robot .robot .resource
ruby rb .rb jruby macruby rake rbx .builder .eye .gemspec .god .jbuilder .mspec .podspec .prawn .rabl .rake .rbi .rbuild .rbw .rbx .ru .ruby .thor .watchr !.irbrc !.pryrc !.simplecov !appraisals !berksfile !brewfile !buildfile !capfile !dangerfile !deliverfile !fastfile !gemfile !guardfile !jarfile !mavenfile !podfile !puppetfile !rakefile !snapfile !steepfile !thorfile !vagrantfile #ruby #macruby #rake #jruby #rbx
rust .rs rs .rs.in #rust-script
sas .sas
sass .sass
scala .scala .kojo .mill .sbt #scala
scheme .scm .sld .sls .sps .ss #scheme #guile #bigloo #chicken #csi #gosh #r6rs
scss .scss
shell-session sh-session shellsession .sh-session bash-session console
smali .smali
smalltalk .st squeak
smarty .tpl
sml smlnj standard-ml .fun .sig .sml
solidity sol .sol
solution-file sln
soy .soy closure-templates
sparql rq .sparql .rq
splunk-spl
sqf .sqf .hqf
sql .pgsql .sql plpgsql .ddl .mysql .prc .tab .udf .viw
squirrel .nut
stan .stan
stata .do .ado .doh .ihlp .mata .matah .sthlp
stylus .styl
supercollider sclang .sc #sclang #scsynth
swift .swift
systemd
t4-cs t4
t4-vb
tap
tcl .tcl sdc xdc .adp .sdc .tcl.in .tm .xdc !owh !starfield #tclsh #wish
textile .textile
toml .toml .toml.example !cargo.lock !cargo.toml.orig !gopkg.lock !pipfile !mise.local.lock !mise.lock !pdm.lock !poetry.lock !uv.lock
tremor trickle troy
tsx .tsx typescriptreact
tt2
turtle trig .ttl
twig .twig
typescript ts .ts .cts .mts #ts-node #tsx
typoscript tsconfig
unrealscript uc uscript .uc
uorazor
uri url
v vlang
vala .vala .vapi
vbnet .vb visual-basic-.net vb-.net vb.net .vbhtml
velocity .vtl velocity-template-language vtl
verilog .veo
vhdl .vhdl .vhd .vhf .vhi .vho .vhs .vht .vhw
vim .vim vim-script viml nvim vimscript .vimrc .vmb !.exrc !.gvimrc !.nvimrc !.vimrc !_vimrc !gvimrc !nvimrc !vimrc
visual-basic vb vba visual-basic-for-applications .vba
warpscript
wasm .wast webassembly wast .wat
web-idl webidl .webidl
wgsl .wgsl
wiki .mediawiki wikitext mediawiki .wiki .wikitext
wolfram mathematica nb wl .mathematica wolfram-language mma wolfram-lang .cdf .ma .mt .nb .nbp .wl .wls .wlt #wolfram #wolframkernel #wolframscript #math #mathkernel #mathematicascript #wolframnb #mathematica
wren .wren wrenlang
xeora xeoracube
xojo .xojo_code .xojo_menu .xojo_report .xojo_script .xojo_toolbar .xojo_window
xquery .xquery .xq .xql .xqm .xqy
yaml yml .yml .mir .reek .rviz .sublime-syntax .syntax .yaml .yaml-tmlanguage .yaml.sed .yml.mysql !.clang-format !.clang-tidy !.clangd !.eslintrc !.gemrc !citation.cff !glide.lock !pixi.lock !yarn.lock
yang .yang
zig .zig .zig.zon`;
