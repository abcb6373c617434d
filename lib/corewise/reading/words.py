"""The words that laboratories use in English, German and Russian.

Patterns are matched against `units.plain` text: lower case, umlauts as ae, oe and ue, spaces for
punctuation. Those in HEADERS are searched for, with and without spaces; the first match wins.
"""

_INDEX = r"( ?\d| [a-c]| i{1,3}| m| mean| mittel| avg| ср| core)?"
_STRENGTH = (
    r"strength|festigkeit|прочност|^f ?c(?![a-z])|^fc(is|core|cyl|cube|zyl)|^f (is|core)|^r ?сж"
    r"|^σ( ?[cbf])?$|^β ?[wdc]?( ?\d+)?$|^ucs$|(compressive|failure|max|peak|ultimate).*stress"
    r"|(bruch|druck)spannung|^tested$"
)
TENSILE = r"tensil|splitt|flexur|\bbond|pull|zugfest|spaltzug|haftzug|biege|растяж|изгиб|раскалыв"
OTHER_TEST = (
    rf"{TENSILE}|modul|модул|rebound|rueckprall|schmidt|hammer|отскок|склеромет|ultraso"
    r"|ultraschall|\bupv|ультразв"
)
COMPRESSION = r"compress|druck|сжат"

# (meaning, rank, pattern). Of two columns with one meaning the lower rank is read.
# "other" marks what is known to be none of the things that Corewise reads.
HEADERS = (
    ("other", 0, rf"{OTHER_TEST}|yield|^f ?ct|^f ?ck|^f ?cm|^f ?c m\b|^f ?cd|class|klasse|класс"),
    ("factor", 0, r"^(own )?factor( to (the )?cylinder( basis)?)?$"),
    ("other", 0, r"factor|faktor|beiwert|koeffizient|coefficient|коэф|converted from"),
    ("other", 0, rf"^(?=.*({_STRENGTH})).*(\bmean|averag|\bavg|mittel|mittler|^ø|средн|\bср\b"
                 r"|deviation|abweich|\bsd\b|charact|charakt|requir|specified|design|target|nominal"
                 r"|\bmin\b|minim|mindest|\bsoll|\bnenn|erforder|требуем|проектн|норматив|\bratio"
                 r"|\bgain|\bmarke|марка)"),
    ("strength", 1, _STRENGTH),
    ("h_over_d", 0, r"\b[hl]/[dø]|^[hl] ?(over |to |zu )?[dø]( ratio)?$|slenderness|schlankheit"
                    r"|(height|length|hoehe|laenge)(/| to | zu | over )(diam|durchm)|^λ$"
                    r"|высот\w* к диаметр"),
    ("basis", 0, r"^basis$"),
    ("rebar", 0, r"rebar|reinforc|bewehr|арматур|^steel|^stahl"),
    ("region", 0, r"^(test )?region( name| id| no| nr| number)?$|pruefbereich|^test area$"),
    ("other", 0, r"densit|dichte|плотност|unit weight|raumgewicht|^ρ|\bage\b|alter\b|возраст"
          r"|\bdays?\b"
                 r"|\btage\b|\bdate|datum|\bдата|\byear|jahr|\bгод|\btime\b|zeit|время|\barea\b"
                 r"|flaeche|querschnitt|площад|volum|объем|\brate\b|geschw|скорост|depth|tiefe"
                 r"|глубин"
                 r"|gauge|messlaenge|width|breite|ширин|aggregate|\bkorn|groesstkorn|заполнит"
                 r"|temperat|температ|moisture|feucht|влажн|\bstate\b|zustand|\btype\b|\bmode\b"
                 r"|bruchbild|bruchart|\bхарактер|direction|richtung|\bcover|deckung|carbonat"
                 r"|karbonat|\bd/[hl]\b|diameter/|durchmesser/|\b[dø] ?x ?[hl]\b|stabw"
                 r"|deviation|abweichung|^sd$|^(mean|average|mittelwert|среднее)$|sollwert"),
    ("remark", 0, r"remark|comment|\bnotes?\b|bemerk|anmerk|kommentar|hinweis|примечан"),
    ("load", 0, r"(failure|ultimate|max|peak|break|crush).*(load|force)|load at|bruch(last|kraft)"
                r"|hoechst(last|kraft)|max.*(kraft|last)|разруш.*(нагруз|усил|сил)|^[fp] ?(max"
                r"|u)$"),
    ("load", 1, r"\bload\b|\bforce\b|kraft\b|^last$|prueflast|нагрузк|усилие|^[fp]$"),
    ("diameter", 0, rf"diamet|durchm|диаметр|\bdiam?\b|ø|^d{_INDEX}$"),
    ("height", 2, r"(length|laenge|длина).*(receiv|drill|deliver|total|anliefer|entnahme)"
                  r"|(receiv|drill|total|gesamt|entnahme|bohr(?!kern)).*(length|laenge)|uncapped"
                  r"|before (cap|prep|grind)"),
    ("height", 0, r"(capped|after (cap|prep|grind)|pruef|test|abgeglichen).*(height|length"
                  r"|hoehe|laenge)"
                  r"|(height|length|hoehe|laenge).*(capped|after|nach)"),
    ("height", 1, rf"height|length|hoehe|laenge|высота|длина|^[hl]{_INDEX}$"),
    ("mass", 0, r"\bmass\b|masse\b|weight|gewicht|масса|\bвес\b|^m$"),
    ("region", 1, r"bauteil|^bereich|^(structural )?(member|element|component)|^zone|^set( id)?$"
                  r"|^group|^gruppe|^serie|участ[ок]|конструкци|элемент|^зона|^област|^серия"),
    ("region", 2, r"location|^structure|bauwerk|entnahme(stelle|ort)|^ort$|^lage$|место"),
    ("core", 0, r"^(core|specimen|sample|probe|bohrkern|kern|pruefkoerper|образец|керн|проба)$"
                r"|^(core|specimen|sample) ?(id|no|nr|name|number|ref|mark)|label|kennzeich"
                r"|(proben?|kern|koerper) ?(bez|nr|nummer|id)|маркировк|шифр"
                r"|(no|номер) (образц|керн|проб)"),
    ("core", 1, r"^(name|id|mark|ref|reference|bk|bezeichnung|обозначение)$|\bspecimen|\bsample"
                r"|^probe|bohrkern|^core|образ[ец]|керн"),
    ("core", 2, r"^(lfd |serial |test )?(no|nr|n|number|nummer|order|pos|index|номер)( п/?п"
                r"| п п)?$"),
    ("strength", 3, r"^(test )?(value|result|(mess|pruef|einzel)?wert|ergebnis|значение"
                    r"|результат)(s|e)?$"),
)  # fmt: skip

# What the header of a strength column says about its basis.
CYLINDER = r"cylind|zylind|цилиндр|\b[cz]yl\b|fc[cz]yl|\b2 1\b|[hl]/d 2\b"
CUBE = r"cube|wuerfel|куб|\bcub\b|\b1 1\b|[hl]/d 1\b|^β ?w"
CONVERTED = r"convert|correct|\bcorr\b|equival|adjust|umgerech|korrig|aequival|привед|пересч"
TESTED = r"tested|measured|uncorrect|unconvert|gemessen|geprueft|unkorrig|измерен|фактическ"
IN_SITU = r"\bis\b|fcis|in ?situ|bauwerks"

# Words that make a column's header the name of a test region.
REGION_NAME = (
    r"region|zone|area|slab|wall|beam|column|pier|deck|floor|roof|abutment|found|footing|girder"
    r"|span|level|basement|north|south|east|west|bereich|bauteil|wand|platte|balken|stuetze|pfeiler"
    r"|traeger|widerlager|fundament|sohle|geschoss|keller|dach|unterzug|achse|feld|nord|sued"
    r"|\bost\b"
    r"|\b[euko]g\b|участ|зона|плит|стен|балк|колонн|опор|перекрыт|фундамент|этаж|ригел"
)

# A label that starts with one of these marks a summary row, whatever follows.
SUMMARY_START = (
    r"((arithmetic|arithmetischer|arithm|sample|overall|region|series) )?"
    r"(means?|averages?|avg|median|(gesamt|serien)?mittelwerte?|mittlere|durchschnitt\w*"
    r"|standard ?(dev\w*|abw\w*|error)|std ?(dev|abw)\w*|st ?dev\w*|stabw\w*|streuung"
    r"|coefficient of var\w*|coeff? (of )?var\w*|variations?k\w*|variance|varianz|minimum|maximum"
    r"|kleinstwert|groesstwert|hoechstwert|mindestwert|(kleinst|groesst|niedrigst|hoechst)er"
    r"|lowest|highest|smallest|largest|charact\w*|charakt\w*|f ?ck|f ?cm|f ?c m|f m|number of"
    r"|anzahl"
    r"|spannweite|summe|\d+ ?% ?(quantil|fra[ck]til)\w*|quantile?|fra[ck]tile?|среднее"
    r"|средняя прочность|ср (знач|прочн)\w*|стандартное|среднеквадр\w*|коэф\w* вариации"
    r"|минимум|максимум|минимальн\w*|максимальн\w*|наименьш\w*|наибольш\w*|итого|всего|количество"
    r"|медиана|дисперсия|размах)\b"
)
# These mark one only when they stand alone, or with a FILLER: "Mittel" does, "Mittel 2" does not.
SUMMARY_ALONE = (
    r"min|max|mittel|mw|im mittel|i m|sd|s d|std|stabw|cov|c o v|cv|vk|total|sum|count|range|gesamt"
    r"|result|ergebnis|limit|grenzwert|soll(wert)?|required|specified|target|design|erforderlich"
    r"|требуем\w*|(strength )?class|(festigkeits)?klasse|класс|c ?(8/10|12/15|16/20|20/25|25/30"
    r"|30/37|35/45|40/50|45/55|50/60)"
    r"|ø|σ|μ|x quer|k ?n|f ?c( is)? (min|max|low\w*)|f is|мин|макс|ср|средн\w*|ско"
)
FILLER = r"values?|wert|strength|(druck)?festigkeit|f ?c( is)?|значение|прочность|mpa|n/mm2|%"
# Symbols for statistics that are also names of cores, once they are capitals.
SUMMARY_SYMBOLS = ("n", "m", "s", "v", "x̄", "x̅")
LETTERHEAD = (
    r"(page|seite|blatt|sheet|стр|страница|лист|date|datum|дата|report|bericht|pruefbericht|order"
    r"|auftrag\w*|project|projekt|client|tel|telefon|fax|pruefer|tested by|checked|geprueft"
    r"|unterschrift|signature|протокол|age|alter|pruefalter|continued|fortsetzung|temperatur\w*"
    r"|remarks?|notes?|bemerkung(en)?|anmerkung(en)?|примечани[ея])\b"
)

# An empty cell in other words.
BLANK = (
    r"|n/a|n a|na|nan|null|none|nil|n v|n b|k a|n d|x|no (data|result|value)|not (available"
    r"|measured)"
    r"|missing|entfaellt|fehlt|kein (wert|ergebnis)|нет( данных)?|н/д|no div/0|no n/a|no nv"
    r"|no value|no wert"
)
# The core was there, but its test does not count.
FAILED = (
    r"\b(broke|damaged|crack|fail|invalid|void|reject|discard|lost|not test|untest|defe[ck]t"
    r"|too short"
    r"|gebrochen|zerbrochen|zerfallen|bruch\b|beschaedigt|gerissen|ungueltig|verworfen|kaputt"
    r"|zu kurz"
    r"|nicht (ge)?pruef|nicht auswert|разруш|сломан|брак|поврежд|не испыт|раскол)"
)
NO = r"no|n|false|falsch|nein|keine?|ohne|none|nil|without|нет|без|отсутствует|ложь|0"
DITTO = ('"', "„", "“", "”", "''", "〃", "»", "-//-", "ditto", "dto.", "то же")
MONTHS = (
    "jan|feb|mar|mär|mrz|apr|may|mai|jun|jul|aug|sep|oct|okt|nov|dec|dez"
    "|янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек"
)
