typed kinds: %: %.cpp
	$(CXX) $(CXXFLAGS) -fsanitize=fuzzer $< $$(fgen-build --cflags --libs) -o $@

drop_in: harness.c
	$(CXX) $(CXXFLAGS) -fsanitize=fuzzer -x c -c $< -o harness.o
	$(CXX) $(CXXFLAGS) harness.o $(LIB_FUZZING_ENGINE) -o $@
