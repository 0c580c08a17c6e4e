import pytest

from enface.documents.splitting import split
from tests.documents.samples import sentences_in

# A bar stands where a sentence must end, and nowhere else may one end.
CASES = [
    # Abbreviations and initials
    ("en", "Mr. Smith went to St. Paul.| He met J. R. Jones there."),
    ("en", "We left at 5 p.m.| Then it rained.| It was 6 a.m. on Monday."),
    ("en", "The U.S. Army came.| They live in the U.S.| We do not."),
    ("en", "Use a free system, e.g. Debian.| See fig. 3 and p. 12.| Room No. 5 is free."),
    ("en", "Bring bread, wine, etc.| Nothing is sold there.| Pens, ink, etc. are not needed."),
    ("en", "It holds vitamin C.| It is good."),
    ("en", "No.| I said no.| So did I.| Alice did not."),
    ("en", "He works for Acme Inc. in Ohio.| She left Acme Inc.| They miss her."),
    ("en", "Then M. Dupont and Mme. Roux came in."),
    ("fr", "M. Dupont est là.| Voir p. 3.| Il mourut en 44 av. J.-C.| Puis vint Auguste."),
    ("fr", "Il aime la mer.| Elle aime l'art.| Ils ont pris un vol.| MM. Roux et Blanc aussi."),
    ("fr", "Du pain, du vin, etc.| Rien ne manque."),
    ("de", "Das gilt z. B. für Dr. Kunz bzw. Frau Roth.| Es kostet ca. 5 Mio. Euro."),
    ("de-DE", "Äpfel, Birnen usw. Obst ist gesund.| Brot, Käse usw.| Das reicht."),
    ("es", "El Sr. Gómez vive en EE. UU. desde 1990.| ¿Y Ud.?| ¡Yo no!"),
    ("it", "Il sig. Rossi è qui.| La prof. Bianchi no."),
    ("ru", "Это т. е. наш дом.| А. С. Пушкин жил на ул. Мойки.| Он ушёл в 1837 г.| Это всё."),
    ("pl", "Mieszka przy ul. Długiej, np. latem.| Zimą nie."),
    ("bg", "Проф. Иванова живее на ул. Лозе.| Тя е там."),
    ("lt", "Tai, pvz. Vilnius, yra miestas.| Jis didelis."),
    ("sw", "Bw. Juma na Rev. Ali wamefika.| Wao ni wageni."),  # no list of its own
    ("sw", "Anafanya kazi BBC.| Sasa yuko hapa."),
    ("th", "ดร. สมชายมาถึงแล้วครับ| เขารออยู่ที่ห้อง"),
    ("am", "ዝናብ እየዘነበ ነው፡፡| እቤት፡እንቆያለን።| ደህና እደሩ፡፡"),
    # Numbers and ordinals
    ("en", "It costs 3.50 euros.| It was built in 1874.| 212 steps lead up."),
    ("en", "1. Open the door.| Go in."),
    ("en", "2.1.3. The root account"),
    ("en", "Table 1.2. List of packages"),
    ("en", "Tableau 1.2. List of packages"),
    ("en", "Chapter IV. The storm"),
    ("en", "He was 42.| Nobody knew."),
    ("de", "Im 19. Jahrhundert kam er am 3. Mai.| Er kam 1957.| Sie war 42.| Dann ging sie."),
    ("de", "Friedrich II. König von Preußen starb."),
    ("de", "Hm.| 30 Tage gelten nach Ziff. 4 und Rn. 12."),
    ("cs", "Přišel 3. května.| Odešel."),
    ("hu", "1848. március 15-én történt.| Vége."),
    ("hu", "Nem, nem.| Gondolj rá."),
    # Names that hold stops, and sentences that start in lower case
    ("en", "Edit config.yaml or see https://example.org/a.Html?B=1.| Then save."),
    ("en", "Install the package.| apt does the rest.| iPhones differ."),
    ("en", "It was proved.[3]| Nobody read it.12| Time passed."),
    ("en", "Well done! 🎉| Now rest."),
    # Ellipses
    ("en", "Wait...| What was that?| Well... nothing.| Well... I wonder."),
    ("fr", "Attends…| Qu'est-ce ?| Eh bien… rien."),
    ("en", "He paused . . . and went on.| It ended . . .| Nobody clapped."),
    ("en", "... And so it began.| It says [...] Rome fell."),
    ("en", "It ended . . .and began."),
    # Dialogue
    ("en", '"Who is it?" she asked.| "It is I."| He came in.'),
    ("en", "“Who is it?” Alice asked.| “Go away!”| Alice left the room."),
    ("en", "Oh! said he.| What?!| No way."),
    ("fr", "« Qui est là ? » demanda-t-elle.| « C'est moi. »| Il entra."),
    ("fr", "«\xa0Qui est là\u202f?\xa0»| Il entra."),
    ("fr", "— Viens-tu ? dit-il.| — Non.| Je reste."),
    ("es", "—¿Vienes? —preguntó ella.| —No.| Me quedo."),
    ("ru", "— Ты идёшь? — спросил он.| — Нет."),
    ("de", "„Wer ist da?“, fragte sie.| „Ich bin es.“| Er trat ein."),
    ("de", "Er schwieg.| »Wer ist da?«| Niemand kam."),
    # A long quotation, and marks that are never closed
    ("en", "She said: “It is late.| The boat has gone.| We must walk.”| Nobody moved."),
    ("fr", "Elle dit : « Il est tard.| Le bateau est parti.| Marchons. »| Personne ne bougea."),
    ("zh", "她说：“天晚了。|船走了。|我们走吧。”|没有人动。"),
    ("en", "'Tis the boys' dog.| It barks.| He said \"stop.| It did not."),
    ("en", "A bracket (is never closed.| The text goes on.| And on."),
    ("en", '" Who is it ? " she asked .| " It is I . "| He came in .'),
    # A title within a sentence
    ("en", 'They sang "Wake up! Get up! Go!" by the fire.| Then they slept.'),
    ("fr", "Il a lu « Qui ? Quand ? Où ? » cet été.| Il dit : « Bravo !| Encore ! »"),
    ("de", "Wir lasen „Halt! Wer da? Ich!“ im Zug.| Es regnete."),
    ("ja", "昨日は「起きろ！走れ！」を読んだ。|面白かった。"),
    # Remarks in brackets
    ("en", "Say how it is reviewed (Are tests needed? A template?) and by whom.| Done."),
    ("zh", "说明如何审查（需要测试吗？有模板吗？）以及由谁审查。|完。"),
    ("en", "It is free.| (Ask first.| They may refuse.)| Then go."),
    # Other scripts
    ("zh", "今天下雨。|你来吗？|太好了！|版本是3.5。"),
    ("zh", "“你来吗？”他问。|她走了……没有回来。"),
    ("zh-Hans", "你来吗?|我不来!|好。"),
    ("ja", "「もう遅い。」と彼は言った。|雨が降る。|本当？|はい。"),
    ("ja", "「行こう。」|ところが雨だった。|Debian です。"),
    ("ja", "これは例である．|値は３．５である．"),
    ("ja", "本当?é"),
    ("ko", "비가 옵니다.| 네.| “갈까요?” 하고 물었다."),
    ("el", "Τι κάνεις;| Καλά.| Ο κ. Νίκος ήρθε· έφυγε."),
    ("en", "One thing; Another thing."),
    ("ar", "مرحبا، كيف حالك؟| أنا بخير.| جاء د. أحمد أحيانًا.| ثم ذهب."),
    ("hi", "डॉ. शर्मा आए।| क्या आप आएँगे?| हाँ।"),
    ("hy", "Ես եկա։| Նա գնաց։"),
    ("ka", "მე მოვედი.| ის წავიდა."),
    ("th", "วันนี้ฝนตกหนักมากตั้งแต่เช้าจนถึงตอนบ่าย| พรุ่งนี้เราจะไปโรงเรียน และกลับบ้านตอนเย็น"),
    ("th", "เรือออกจากท่าไปยังเกาะเล็กๆทางทิศเหนือ เมื่อวันศุกร์ที่ผ่านมา"),
    ("th", "สวัสดีครับ| ผมมีหนังสือ 3 เล่มอยู่ที่บ้าน"),
    ("und", "One comes.| Two go."),
]


@pytest.mark.parametrize(("language", "marked"), CASES)
def test_sentences_end_at_the_bars(language, marked):
    text = marked.replace("|", "")
    assert [text[first:last] for first, last in split(text, language)] == [part.strip() for part in marked.split("|")]


def test_code_is_not_cut_and_may_start_a_sentence():
    found = sentences_in("Type `Stop. Go` now. `ls` lists them.", "a.md")
    assert found == ["Type Stop. Go now.", "ls lists them."]


def test_a_numbered_heading_is_one_sentence():
    assert sentences_in("# Lesson 3. Verbs", "a.md") == ["Lesson 3. Verbs"]


def test_a_lone_surrogate_is_harmless():
    assert sentences_in("One \ud800 kommer. Two comes. three", "a.txt", "sv")[0] == "One \ud800 kommer."
