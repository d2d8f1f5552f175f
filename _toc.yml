format: jb-book
root: book/intro
parts:
  - caption: Start here
    chapters:
      - file: book/foundations/index
        sections:
          - file: book/foundations/1-structure
          - file: book/foundations/2-reliability
          - file: book/foundations/3-lifetimes
          - file: book/foundations/4-exercises
  - caption: Five papers
    chapters:
      - file: book/importance/index
        title: Component importance
        sections:
          - file: book/importance/1-birnbaum
          - file: book/importance/2-actions
          - file: book/importance/3-pairs-and-lives
          - file: book/importance/4-choosing
          - file: book/importance/5-exercises
      - file: book/correlation/index
        title: Correlated components
        sections:
          - file: book/correlation/1-common-shock
          - file: book/correlation/2-paper
          - file: book/correlation/3-bridge
          - file: book/correlation/4-unequal
          - file: book/correlation/5-exercises
      - file: book/equivalence/index
        title: Reduction or redundancy
        sections:
          - file: book/equivalence/1-two-ways
          - file: book/equivalence/2-formula
          - file: book/equivalence/3-tables
          - file: book/equivalence/4-beyond
          - file: book/equivalence/5-exercises
      - file: book/growth/index
        title: Reliability growth
        sections:
          - file: book/growth/1-idea
          - file: book/growth/2-paper
          - file: book/growth/3-fitting
          - file: book/growth/4-verdict
          - file: book/growth/5-exercises
      - file: book/allocation/index
        title: Redundancy allocation
        sections:
          - file: book/allocation/1-wing
          - file: book/allocation/2-cuckoo
          - file: book/allocation/3-paper
          - file: book/allocation/4-front
          - file: book/allocation/5-exercises
  - caption: In practice
    chapters:
      - file: book/practice/index
        title: Your systems
        sections:
          - file: book/practice/1-your-own-system
          - file: book/practice/2-real-size
          - file: book/practice/3-design-study
          - file: book/practice/4-exercises
  - caption: What reproduced
    chapters:
      - file: book/reproduction/ledger
      - file: book/reproduction/errata
      - file: book/reproduction/exhibits
  - caption: Teaching
    chapters:
      - file: book/teaching/course-plan
      - file: book/teaching/instructors
      - file: book/teaching/notation
      - file: book/teaching/glossary
  - caption: Reference
    chapters:
      - file: book/reference/install
      - file: book/reference/formats
      - file: book/reference/benchmarks
      - file: book/reference/api
        sections:
          - file: book/reference/api/structure
          - file: book/reference/api/lifetime
          - file: book/reference/api/importance
          - file: book/reference/api/dependence
          - file: book/reference/api/equivalence
          - file: book/reference/api/growth
          - file: book/reference/api/allocation
          - file: book/reference/api/io
          - file: book/reference/api/plot
          - file: book/reference/api/papers
      - file: book/reference/bibliography
