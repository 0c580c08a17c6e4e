"""Short documents on subjects that have nothing in common."""

TEXTS = {
    "bread.en": """Mix 500 grams of flour with the salt and the yeast in a large bowl.
Add the warm water slowly. Knead the dough for ten minutes, until it is smooth and elastic.

Cover the bowl with a damp cloth and leave it in the kitchen overnight. Has the dough doubled?
Then shape it into a ball. Bake the bread for 40 minutes in a very hot oven.
Let it cool before you cut it, however good it smells!
""",
    "bread.fr": """Mélangez 500 grammes de farine avec le sel et la levure dans un grand saladier.
Ajoutez lentement l'eau tiède. Pétrissez la pâte pendant dix minutes, jusqu'à ce qu'elle soit lisse et élastique.

Couvrez le saladier d'un linge humide et laissez-le dans la cuisine toute la nuit. La pâte a-t-elle doublé ?
Formez alors une boule. Faites cuire le pain 40 minutes dans un four très chaud.
Laissez-le refroidir avant de le couper, même s'il sent très bon !
""",
    "bread.de": """Mischen Sie 500 Gramm Mehl mit dem Salz und der Hefe in einer großen Schüssel.
Geben Sie langsam das warme Wasser hinzu. Kneten Sie den Teig zehn Minuten, bis er glatt und elastisch ist.

Decken Sie die Schüssel mit einem feuchten Tuch ab und lassen Sie sie über Nacht in der Küche.
Hat sich der Teig verdoppelt? Dann formen Sie eine Kugel. Backen Sie das Brot 40 Minuten im sehr heißen Ofen.
Lassen Sie es vor dem Schneiden abkühlen, so gut es auch riecht!
""",
    "bicycle.en": """Check the brakes. The Corvina 7 bicycle has two hydraulic discs, which a mechanic must inspect
every 2000 kilometres or once a year. Keep the chain clean.

The battery takes six hours to charge (use only the original charger). Never leave it in the sun.
The guarantee covers the frame and the motor for five years, but not the tyres.
In case of an accident, contact your dealer immediately. Always wear a helmet.
""",
    "bicycle.fr": """Vérifiez les freins. Le vélo Corvina 7 a deux disques hydrauliques, qu'un mécanicien doit inspecter
tous les 2000 kilomètres ou une fois par an. Gardez la chaîne propre.

La batterie se charge en six heures (utilisez uniquement le chargeur d'origine). Ne la laissez jamais au soleil.
La garantie couvre le cadre et le moteur pendant cinq ans, mais pas les pneus.
En cas d'accident, contactez immédiatement votre revendeur. Portez toujours un casque.
""",
    "library.en": """The municipal library of Valdune opens from Tuesday to Saturday, and registration is free for
all residents and for students of the university. Who may borrow? Any reader with a valid card.

You may take 12 books for three weeks. Dictionaries, atlases and newspapers stay in the reading room.
Silence, please! The children's section, on the second floor, organises a story hour every Wednesday afternoon.
A lost book must be replaced.
""",
    "library.fr": """La bibliothèque municipale de Valdune ouvre du mardi au samedi, et l'inscription est gratuite pour
tous les habitants et pour les étudiants de l'université. Qui peut emprunter ? Tout lecteur muni d'une carte valide.

Vous pouvez prendre 12 livres pour trois semaines. Les dictionnaires, atlas et journaux restent en salle de lecture.
Silence, s'il vous plaît ! La section des enfants, au deuxième étage, organise une heure du conte chaque mercredi.
Un livre perdu doit être remplacé.
""",
    "storm.en": """A violent storm crossed the north of the country on 17 November. Trees fell.
The wind reached 160 kilometres an hour on the coast, where the sea destroyed a dozen fishing boats and part of the
port. Nobody was injured.

Thousands of families are still without electricity. Trains will not run before Monday.
The government has promised financial aid to the farmers. More rain is expected tomorrow, with snow in the mountains.
""",
    "storm.fr": """Une violente tempête a traversé le nord du pays le 17 novembre. Des arbres sont tombés.
Le vent a atteint 160 kilomètres à l'heure sur la côte, où la mer a détruit une douzaine de bateaux de pêche et une
partie du port. Personne n'a été blessé.

Des milliers de familles sont toujours sans électricité. Les trains ne circuleront pas avant lundi.
Le gouvernement a promis une aide financière aux agriculteurs. On attend encore de la pluie demain, et de la neige
en montagne.
""",
}
