"""The words of headings, in the main languages of central banks.

Each list contains patterns for whole words, separated by spaces. A _ may be a space or nothing. Letter case
and accents do not matter. Chinese, Japanese and Korean words are found inside longer ones.
"""

REMARK = "date datum flag status source note notes comment forecast weight weights"
DERIVED = r"lag(s|ged)?\d? l[1-9] trend gap cycle cyclical hp filtered smoothed star equilibrium differential"
"""A series that is made from the one that is wanted."""
EXPECTED = r"""
    expect\w* exp expn e$ infl?e(xp\w*)? breakeven esperad\w+ \w*erwart\w* anticip\w+ attese oczekiwan\w+
    \w*förvänt\w+ \w*forvent\w+ ожида\w+ beklenti\w* ekspektasi 预期 預期 予想 期待 기대"""

ON_THE_YEAR = r"""
    yoy y_y y_o_y a_a r_r г_г year_o(n|ver)_year year_(ago|earlier|ended) (previous|last|preceding)_year 4q
    12m (four|4)_quarters? (twelve|12)_(months?|meses|mois) (inter)?anual annual(?!_rate) annuel(le)?
    tendenziale homólog\w+ vorjahr\w* jaarmutatie årstakt meziroční roczn\w+ годов\w+ предыдущего_года
    yıllık tahunan 同比 上年同 年增率 前年 전년 d4l"""
ON_THE_QUARTER = r"""
    qoq q_q q_o_q qtq t_t k_k кв_кв (per|a|on|over|previous|preceding|last)_quarter vorquartal\w*
    trimestre_(anterior|précédent|precedente) intertrimestral congiunturale mezičtvrtletní
    предыдущему_кварталу 环比 環比 上季 前期比 전기"""
ON_THE_MONTH = r"""
    mom m_m m_o_m mtm м_м (per|a|on|over|previous|preceding|last)_month a_m vormonat\w* mes_anterior
    (ao|no)_mês предыдущему_месяцу 环比 環比 上月 前月比 전월"""
ANNUALISED = r"""
    annuali[sz]\w+ annual_rates? saar dla ar p_a (per|a)_year anualizad\w+ yıllıklandırılmış 年化 年率 연율"""
GROWTH = r"""
    % percent pct change changes chg growth ^d dl dla d4l dln dlog δ\w* diff rate rates variation variación
    variação variazione croissance crecimiento crescimento crescita veränderung\w* \w*wachstum\w* groei
    mutatie \w*tillväxt vækst vekst kasvu muutos wzrost dynamika zmiana růst změna рост прирост темп\w*
    изменение büyüme\w* değişim\w* pertumbuhan 增长 增長 增速 成長 成长 变化 変化 涨幅 上昇率 성장 증감
    증가율 상승률"""
INFLATION = r"""
    \w*inflation\w* infl inflación inflação inflazione inflatie inflasjon inflaatio inflacja inflace
    infláció teuerung\w* инфляци\w+ enflasyon\w* inflasi 通货膨胀 通貨膨脹 通胀 通膨 インフレ 인플레이션"""
CHANGE = f"{GROWTH} {INFLATION} yoy qoq mom y_y q_q m_m 同比 环比 環比 年增率 前年比 前年同 前期比 전년 전기"
LOG = r"(100_?x?_)?(log(10|100)?|ln|lg|logs) ^l logarit\w+ logarytm логарифм 对数 對數 対数 로그"

GDP = r"""
    r?gdp gdpr real_gdp gdp_real gross_domestic_product output bip pib pil bbp bnp bkt pkb hdp gdpc1 abmi
    b1gq clvm\w+ ngdprsaxdc\w+ bruttoinlands?produkt produit_intérieur_brut produc?to_inter\w+_bruto pbi
    producto_bruto_interno prodotto_interno_lordo bruto_binnenlands_product bruttona[ts]\w+produkt\w*
    bruttokansantuote produkt_krajowy_brutto hrubý_domácí_produkt ввп валов\w+_внутренн\w+_продукт gsyi?h
    gayri_safi_yurt_içi_hasıla pdb produk_domestik_bruto 生产总值 生產總值 生產毛額 総生産 총생산"""
NOT_REAL_GDP = rf"""
    {DERIVED} ngdp nom n$ pc gdp_price$ (%|percent|share)_(of_)?gdp$ ratio credit consumption investment
    agricultur\w+ industrial manufacturing
    nominal\w* nominell\w* nominaal nominální номинальн\w+ current courants corrientes correntes correnti
    jeweiligen lopende löpande løpende løbende bieżąc\w+ běžn\w+ текущ\w+ cari berlaku price_index
    potential potenti?[ae]l\w* poten[cz]ia?l\w* потенциальн\w+ pot brecha hiato écart capita head
    hour habitant\w* kopf душу debt world foreign 名义 名義 名目 명목 现价 現價 潜在 潛在 잠재 人均 缺口
    ギャップ"""
DEFLATOR = r"deflat[oe]\w*r\w* gdp_defl? deflactor дефлятор\w* 平减 平減 デフレーター デフレータ 디플레이터"
REAL = r"""
    real\w* réel\w* reell\w* reëel riil rgdp gdpr gdpc1 volum\w* chain\w* constant\w* preisbereinigt
    encade\w+ concatenat\w+ fasta faste stał\w+ stál\w+ реальн\w+ постоянн\w+ zincirlenmiş konstan 实际
    實際 实质 實質 実質 不变价 실질"""

CONSUMER_PRICES = r"""
    (core)?_cpi\w* (core)?_hicp\w* (core)?_pce(pi|pilfe|ctpi)? h?vpi h?ipc[ah]? inpc h?kpi\w* lik khi
    [a-z]{3}cpi\w+mei consumer_prices? \w*verbraucherpreis\w* konsument\w*pr\w+ consumentenprijs\w*
    forbrugerpris\w* konsumpris\w* kuluttajahinta\w* prix precios prezzi preços cen_towarów cen_konsump\w+
    spotřebitelsk\w+_cen\w* ипц потребительск\w+_цен\w* tüfe tüketici_fiyat\w* ihk harga_konsumen 消费价格
    消费者价格 消費者物價 消费物价 消費物價 消费者物价 消費者物価 소비자물가"""
PRICES = r"""
    prices? price_index price_level preisindex prijsindex prisinde(x|ks) (wskaźnik|indeks|index)_cen
    индекс_цен fiyat_endeksi indeks_harga 价格指数 物价 物價 物価 물가"""
CORE = r"""
    core\w* underlying less excluding excl ex cpix cpilfesl kern\w* subyacente núcleo sous_jacente?
    bazow\w+ jádrov\w+ базов\w+ çekirdek inti 核心 コア 除く 근원 제외"""
NOT_PRICES = rf"""
    {DERIVED} {EXPECTED} target house housing producer ppi share stock commodity export\w* gold real meta
    objetivo cible vivienda logements? productor produtor production produzione wage\w* 目标 目標 목표 生产者
    生産者 생산자 企業 住宅 주택"""
PARTS = r"""
    food energy fuel gas electricity rents? (?<!and\s)(?<!goods\s)services
    administered regulated (non)?_tradables? assets? equity property land copper metals?"""
"""Prices of these are not the general level, unless they are left out."""
WITHOUT = r"without except net_of non exc exclud\w+ fixed constant"
OIL = r"oil brent wti petróleo pétrole petrolio ölpreis\w* нефт\w+ 石油 原油 油价 유가 원유"
IMPORTS = r"import\w* einfuhr\w* импорт\w* 进口 進口 輸入 수입"

POLICY_RATES = r"""
    policy(_interest)?(_rate)? bank_rate cash_rate key_(interest_)?rate base_rate fed(eral)?_funds(_rate)?
    ffr effr dff ocr overnight repo(_rate)? refi(nancing)? mro call_rate target_rate selic tpm leitzins\w*
    taux_directeur política styrränt\w+ reporänt\w+ styringsrent\w+ beleidsrente ohjauskorko
    (tasa|tasso|taxa)_d[ei]_(referencia|riferimento) tasa_objetivo tasso_ufficiale stopa_referencyjna
    ключев\w+_ставк\w+ ставка_рефинансирования politika_faiz\w* bi(_7\w*)?_rate bunga_(acuan|kebijakan)
    政策利率 基准利率 基準利率 政策金利 コールレート 기준금리 정책금리 콜금리"""
MARKET_RATES = r"""
    interest(_rate)? short_(term_)?rate nominal_rate discount_rate deposit_(facility_)?rate money_market
    t_bill treasury_bill tb3ms ir3tib\w+ irstci\w+ interbank \w+ibor(\dm)? eonia estr sonia saron
    \w*zins(satz|en)? (kort\w*|\w*mark[et]\w*|folio)?rente \w*ränta korko taux_d_intérêt tasa_de_interés
    tipo_de_interés tasso_d_?i?_interesse juros? stopa_procentowa úrokov\w+_(sazb|mír)\w+ ставка faiz\w*
    suku_bunga 利率 金利 貼現率 금리 이자율"""
OTHER_SHORT_RATES = r"""
    (3|three)_m(onths?)?_(rate|yield) (short|st)_term rate_3_m (int|nom|i)_rate stir (bank|t)_bills?(_3_m)?
    call_money bbsw cdi cetes tiie mpr opr ^rates$"""
BANKS_RATES = "lending loans? prime savings?"
NOT_SHORT_RATES = rf"""
    real reel réelle reale[rs]? realzins\w* real\w*(rente|ränta) reële realn\w+ реальн\w+ riil natural
    {DERIVED} expect\w* ex_(ante|post) rr taylor payments? bonds? ([2-9]|[1-3]\d)_(y|yr|years?|an[os]+|jahre)
    neutr\w+ change spread long 10_[yaj]\w* ten mortgage exchange unemployment growth uncertainty
    {INFLATION} largo longo lungo lang\w* lång\w* fiscal 实际 實質 実質 실질 自然 中立 长期 長期 장기 10年
    10년"""
UNEMPLOYMENT = r"""
    unrate unemployment_rate jobless_rate arbeitslosenquote taux_de_chômage
    (tasa|taxa)_de_(desempleo|paro|desemprego) disoccupazione werkloosheid\w* arbetslöshet bezrobocia
    nezaměstnanosti безработиц\w+ işsizlik pengangguran 失业率 失業率 실업률"""
OTHER_SERIES = rf"""
    {UNEMPLOYMENT} {OIL} {IMPORTS} ur? urx lur unemp\w* employ\w* wage\w* population money credit debt
    consumption investment hours export\w* house housing stock long 10_y\w* nominal_gdp potential gap hiato
    brecha exch\w* exr fx xr rx [nr]?e?er usd[a-z]{{3}} [a-z]{{3}}usd cambio \w*kurs 汇率 匯率 為替 환율"""
"""Series that stand beside GDP, prices and the rate, and whose values may resemble theirs."""

ECONOMIES = {
    "the rest of the world": "rw row world(?!_bank) foreign abroad partners? global g7 f$ exter(no|ior) 世界",
    "the United States": "usa? u_s united_states american? ee_uu eua états_unis сша 美国 美國 米国 미국",
    "the euro area": r"ea(1\d|2\d)? ez emu euro_area euro_zone zon[ae]_euro euroraum 欧元区 ユーロ圏",
    "the European Union": r"eu(2\d)?(?!_harmoni)",
    "the United Kingdom": "uk gb gbr u_k united_kingdom britain british 英国",
    "Argentina": "arg argentina",
    "Australia": "AU AUS australian?",
    "Austria": "AT aut austrian? österreich",
    "Belgium": "BE bel belgium belgian",
    "Brazil": "br bra bra[sz]il brazilian",
    "Canada": "ca can canada canadian",
    "Chile": "cl chl chile chilean",
    "China": "cn chn china chinese 中国",
    "Colombia": "colombian?",
    "Czechia": "cz cze czech czechia",
    "Denmark": "dk dnk denmark danish danmark",
    "Finland": "fi finland finnish",
    "France": "fr fra france french",
    "Germany": "DE deu germany? deutschland",
    "Greece": "grc greece greek",
    "Hungary": "hu hun hungary hungarian",
    "Iceland": "isl iceland icelandic",
    "India": "indian?",
    "Indonesia": "idn indonesian?",
    "Ireland": "irl ireland irish",
    "Israel": "isr israeli?",
    "Italy": "IT ita italy italian?",
    "Japan": "jp jpn japan japanese 日本",
    "Korea": "kr kor korean? 한국",
    "Malaysia": "MY mys malaysian?",
    "Mexico": "mx mex méxico mexican",
    "New Zealand": "nz nzl new_zealand",
    "Norway": "NO nor norway norwegian norge",
    "Peru": "perú",
    "Poland": "pl poland polish polska",
    "Portugal": "pt prt portugal",
    "Romania": "rou romanian?",
    "Russia": "ru rus russian? росси[ия]",
    "Singapore": "sg sgp singapore",
    "South Africa": "ZA zaf south_african?",
    "Spain": "ES esp spain spanish españa",
    "Sweden": "SE swe sweden swedish sverige",
    "Switzerland": "CH CHE switzerland swiss schweiz suisse",
    "Taiwan": "twn taiwan",
    "Thailand": "tha thai thailand",
    "the Netherlands": "nl nld netherlands dutch nederland",
    "the Philippines": "ph phl philippines?",
    "Turkey": "TR tur turkey türkiye turkish",
}
"""A code in capitals is a common word too. It counts at either end: in capitals, or joined on by a _."""
OWN_SERIES = {
    "the United States": r"gdpc1 (core)?_pce\w* fed(eral)?_funds ffr effr dff tb3ms",
    "the euro area": r"euribor\w* eonia estr ecb mro",
    "the United Kingdom": "sonia abmi",
    "Brazil": "selic",
}
"""Series that only one economy has."""
