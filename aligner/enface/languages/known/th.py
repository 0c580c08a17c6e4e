"""Thai."""

from enface.languages.descriptor import Language

LANGUAGE = Language(
    names="ไทย",
    leading="มร ดร นพ พญ ศ รศ ผศ น.ส ส.ส ส.ว พล.อ พ.ศ ค.ศ",
    ends_sentence="ครับ ค่ะ คะ นะ ไหม จ้ะ",
    ends_no_sentence="เช่น ว่า คือ ได้แก่ และ หรือ ของ กับ ดังนั้น อย่างไรก็ตาม",
    starts_no_sentence="และ หรือ แต่ ซึ่ง เพื่อให้ เพื่อที่ โดย เพราะ จึง ของ กับ เช่น คือ ก็ จะ ว่า",
    units="องศา=degree",
    minus="ลบ ต่ำกว่า",
    omits_marks=".?!",
    reduplicates=True,
    transcribes=True,
    negations=((r"ไม่(\w{3})", r"\1"),),
)
