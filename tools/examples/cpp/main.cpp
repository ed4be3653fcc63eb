#include <iostream>

#include "advection.hpp"

int main() { std::cout << advection::study(); }
