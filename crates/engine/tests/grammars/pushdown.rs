use parsewalk_engine::pushdown::{bottom_up, top_down};

use crate::support::{inputs, random_grammars};

#[test]
fn both_machines_accept_the_sentences() {
    for (grammar, text) in random_grammars(200) {
        let machines = [top_down(&grammar).pda, bottom_up(&grammar).pda];
        for (input, is_sentence) in inputs(&grammar, 4) {
            let word: String = input.iter().flatten().map(|&terminal| grammar.name(terminal)).collect();
            let verdicts = machines.each_ref().map(|pda| pda.run(&pda.tape(&word)).unwrap().accepted);
            assert_eq!(verdicts, [is_sentence; 2], "{text} on {word}");
        }
    }
}
